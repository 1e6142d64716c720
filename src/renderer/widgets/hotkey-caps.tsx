import type { ReactNode } from 'react';
import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import { useApp } from '../app-state';

/** The talk key, or the one with this status, as it is printed on this keyboard. */
export function HotkeyCaps({ status }: { status?: HotkeyStatus }): ReactNode {
  const { caps, support } = useApp(({ hotkey }) => status ?? hotkey);
  return (
    <span className="hotkey-caps" data-support={support}>
      {caps.map((cap, index) => (
        <kbd key={index}>{cap}</kbd>
      ))}
    </span>
  );
}
