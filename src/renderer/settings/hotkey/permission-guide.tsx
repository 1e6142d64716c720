import './hotkey.css';
import { Keyboard, Mic } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';

const STEPS = [
  {
    permission: 'microphone',
    icon: Mic,
    title: 'Microphone',
    why: 'Without it Sayso hears only silence.',
  },
  {
    permission: 'accessibility',
    icon: Keyboard,
    title: 'Accessibility',
    why: 'It lets Sayso tell when you let go of the hotkey. Sayso keeps nothing that you type.',
  },
] as const;

/** Leads through what macOS has yet to allow. Draws nothing when there is nothing to do. */
export function PermissionGuide(): ReactNode {
  const { missingPermissions: missing, permissionHolder = 'Sayso' } = useApp(
    ({ hotkey }) => hotkey,
  );
  const steps = STEPS.filter(({ permission }) => missing[permission]);
  if (steps.length === 0) return null;

  return (
    <ul className="permission-guide" aria-label="Permissions that Sayso needs">
      {steps.map(({ permission, icon: Icon, title, why }) => {
        const state = missing[permission];
        const action = state === 'unasked' ? 'Allow' : 'Open System Settings';
        return (
          <li key={permission}>
            <Icon />
            <div className="stack">
              <strong>Allow {title}</strong>
              <small>{why}</small>
              {state === 'denied' && (
                <small>
                  Turn on {permissionHolder} under Privacy &amp; Security, {title}. If it is on
                  already, turn it off and on again.
                </small>
              )}
              {state === 'restricted' && (
                <small>This Mac’s administrator has blocked it. You can still type.</small>
              )}
            </div>
            {state !== 'restricted' && (
              <button
                aria-label={`${action}: ${title}`}
                onClick={() => void bridge.openPermission(permission)}
              >
                {action}
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
