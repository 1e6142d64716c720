import { Content, Item, Portal, Root, Trigger } from '@radix-ui/react-dropdown-menu';
import type { LucideIcon } from 'lucide-react';
import { useRef, type ReactNode } from 'react';

interface MenuButtonProps<Name extends string> {
  items: Record<Name, { icon: LucideIcon; label: string; hint: string }>;
  onChoose: (name: Name) => void;
  /** What the button says. */
  children: ReactNode;
}

export function MenuButton<Name extends string>(props: MenuButtonProps<Name>): ReactNode {
  const { items, onChoose, children } = props;
  const chosen = useRef<Name>(undefined);
  // Acted on once the menu has closed, so that a form which opens can keep the focus.
  const onClosed = (event: Event): void => {
    if (!chosen.current) return;
    event.preventDefault();
    onChoose(chosen.current);
    chosen.current = undefined;
  };
  return (
    // A modal menu adds a style element, which the content security policy refuses.
    <Root modal={false}>
      <Trigger className="primary">{children}</Trigger>
      <Portal>
        <Content
          className="menu"
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={onClosed}
        >
          {(Object.keys(items) as Name[]).map((name) => {
            const { icon: Icon, label, hint } = items[name];
            return (
              <Item key={name} onSelect={() => (chosen.current = name)}>
                <Icon />
                <span>
                  {label} <small>{hint}</small>
                </span>
              </Item>
            );
          })}
        </Content>
      </Portal>
    </Root>
  );
}
