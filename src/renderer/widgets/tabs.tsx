import { Content, List, Root, Trigger } from '@radix-ui/react-tabs';
import { useState, type ReactNode } from 'react';

interface TabsProps<Name extends string> {
  label: string;
  tabs: Record<Name, ReactNode>;
  /** With none, the panel shows something that is no tab's, such as search results. */
  selected?: Name;
  onSelect: (name: Name) => void;
  vertical?: boolean;
  /** Controls that share the bar with the tabs. */
  before?: ReactNode;
  after?: ReactNode;
  children: ReactNode;
}

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactNode {
  const { label, tabs, selected, onSelect, vertical, before, after, children } = props;
  // Radix moves the focus by script, for which Chromium draws a ring even after a click.
  const [wasClicked, setWasClicked] = useState(false);
  return (
    <Root
      className="tabs"
      value={selected ?? ''}
      orientation={vertical ? 'vertical' : 'horizontal'}
      onValueChange={(name) => onSelect(name as Name)}
    >
      <div className="tab-bar">
        {before}
        <List
          aria-label={label}
          data-clicked={wasClicked}
          onPointerDown={() => setWasClicked(true)}
          onKeyUp={() => setWasClicked(false)}
        >
          {Object.entries<ReactNode>(tabs).map(([name, title]) => (
            <Trigger key={name} value={name}>
              {title}
            </Trigger>
          ))}
        </List>
        {after}
      </div>
      {selected ? (
        <Content key={selected} value={selected} className="tab-panel">
          {children}
        </Content>
      ) : (
        <div className="tab-panel">{children}</div>
      )}
    </Root>
  );
}
