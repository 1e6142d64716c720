import type { ReactNode } from 'react';
import { MAX_TURN_MS } from '../../../shared/limits';
import { useApp } from '../../app-state';
import { ChoiceField } from '../fields/fields';
import { HotkeyRecorder } from './hotkey-recorder';
import { PermissionGuide } from './permission-guide';

const MODES = {
  hold: {
    label: 'Hold',
    hint: `Speak while the key is down, for up to ${MAX_TURN_MS / 60_000} minutes. Letting go sends.`,
  },
  toggle: { label: 'Toggle', hint: 'Press to start, and press again to send.' },
  'hands-free': {
    label: 'Hands-free',
    hint: 'Press to start. All that the microphone hears is sent until you press again.',
  },
};

export function HotkeyPage(): ReactNode {
  const isMac = useApp(({ platform }) => platform === 'darwin');
  return (
    <>
      <PermissionGuide />
      <HotkeyRecorder />
      <ChoiceField name="talkMode" label="How you talk" choices={MODES} />
      {isMac && (
        <p className="intro">
          In a password field, and in a terminal with Secure Keyboard Entry, macOS turns on Secure
          Input and hides the keys from Sayso. There, press to start and again to send.
        </p>
      )}
      <p className="intro">
        A foot pedal or a key binding of your own can run <code>sayso press</code>,{' '}
        <code>sayso release</code> or <code>sayso toggle</code>.
      </p>
    </>
  );
}
