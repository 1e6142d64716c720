import './desktop-need-note.css';
import type { ReactNode } from 'react';
import {
  DESKTOP_NEEDS,
  DESKTOP_PERMISSIONS,
  desktopNeedIn,
} from '../../shared/tools/desktop-needs';
import type { ToolInfo } from '../../shared/tools/tool-call';
import { useApp } from '../app-state';
import { bridge } from '../bridge';

/** Why this system cannot run a tool, with the way to macOS's switch where there is one. */
export function DesktopNeedNote({ tool }: { tool: ToolInfo }): ReactNode {
  const holder = useApp(({ hotkey }) => hotkey.permissionHolder ?? 'Sayso');
  const need = desktopNeedIn(tool.missing);
  if (!need || tool.policy === 'off') return null;
  const permission = DESKTOP_PERMISSIONS.find((each) => each === need);

  return (
    <div className="desktop-need">
      <small>
        {DESKTOP_NEEDS[need].reason}
        {permission && ` It is listed there as ${holder}.`}
      </small>
      {permission && (
        <button onClick={() => void bridge.openDesktopPermission(permission)}>
          Open System Settings
        </button>
      )}
    </div>
  );
}
