import { useState, type ReactNode } from 'react';
import type { Saved } from '../../../shared/ipc/result';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { FieldNote, SwitchField } from '../fields/fields';
import { Doctor } from './doctor';

export function DesktopFields(): ReactNode {
  const { loginObstacle, canShowOverlay, settings } = useApp();
  return (
    <>
      <p className="intro">
        With its window closed, Sayso still answers the hotkey. The tray icon, or launching it
        again, brings the window back.
      </p>
      {loginObstacle && !settings.startAtLogin ? (
        <p className="intro">{loginObstacle}</p>
      ) : (
        <SwitchField name="startAtLogin" label="Start at login" hint="With the window closed." />
      )}
      <SwitchField
        name="overlay"
        label="Show the overlay"
        hint={
          canShowOverlay
            ? 'A small pill that shows what Sayso is doing while another app is in front.'
            : 'Without XWayland it would take the focus, so the tray icon and sounds stand in for it.'
        }
      />
      <div>
        <button onClick={() => void bridge.quit()}>Quit Sayso</button>
      </div>
    </>
  );
}

export function TroubleshootingFields(): ReactNode {
  const [copied, setCopied] = useState<Saved>();
  return (
    <>
      <Doctor />
      <div className="field">
        <div className="row">
          <button
            onClick={() => void bridge.copyDiagnostics().then(setCopied)}
            onBlur={() => setCopied(undefined)}
          >
            {copied?.ok ? 'Copied' : 'Copy diagnostics'}
          </button>
        </div>
        <FieldNote
          error={copied?.ok === false ? copied.error : undefined}
          hint="Diagnostics are versions, back ends and recent logs, with no secrets and none of your conversations."
        />
      </div>
    </>
  );
}
