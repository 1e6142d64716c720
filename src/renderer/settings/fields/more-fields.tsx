import { useState, type ReactNode } from 'react';
import { useIsSearching } from '../search/searching';

interface MoreFieldsProps {
  title: string;
  startsOpen?: boolean;
  children: ReactNode;
}

/** Settings that few people need, folded away. */
export function MoreFields({ title, startsOpen = false, children }: MoreFieldsProps): ReactNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const isSearching = useIsSearching();
  return (
    <details
      className="more-fields"
      open={isOpen}
      onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {(isOpen || isSearching) && <div>{children}</div>}
    </details>
  );
}
