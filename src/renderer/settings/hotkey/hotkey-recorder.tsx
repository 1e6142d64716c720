import './hotkey.css';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { HotkeyStatus, KeyPurpose } from '../../../shared/ipc/hotkey';
import { isMouseButton, modifierOf } from '../../../shared/settings/chord';
import { DEFAULT_SETTINGS } from '../../../shared/settings/settings';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { HotkeyCaps } from '../../widgets/hotkey-caps';
import { FieldNote } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';

const KEYS = {
  talk: { name: 'hotkey', label: 'Hotkey', reset: 'Reset to default' },
  dictate: { name: 'dictationHotkey', label: 'Dictation key', reset: 'Turn off' },
} as const;

/** Main hears the keys and judges them. This only keeps them from the page meanwhile. */
export function HotkeyRecorder({ purpose = 'talk' }: { purpose?: KeyPurpose }): ReactNode {
  const { settings, hotkey, dictationKey } = useApp();
  const { name, ...text } = KEYS[purpose];
  const status = purpose === 'talk' ? hotkey : dictationKey;
  const caps = status ? <HotkeyCaps status={status} /> : 'Off';
  const dictationNote = purpose === 'dictate' ? status?.note : undefined;
  const [isRecording, setIsRecording] = useState(false);
  const [error, setError] = useState<string>();
  const id = useId();

  useEffect(() => {
    if (!isRecording) return;
    // Another button would take the focus, and that cancels.
    const keepFocus = (event: MouseEvent): void => {
      if (event.button !== 0) event.preventDefault();
    };
    window.addEventListener('mousedown', keepFocus);
    return () => window.removeEventListener('mousedown', keepFocus);
  }, [isRecording]);
  useEffect(() => cancel, []);

  const record = async (): Promise<void> => {
    setError(undefined);
    setIsRecording(true);
    const recorded = await bridge.recordHotkey(purpose);
    setError(recorded?.ok ? await saveSetting(name, recorded.hotkey) : recorded?.error);
    setIsRecording(false);
  };
  const reset = async (): Promise<void> => {
    setError(await saveSetting(name, DEFAULT_SETTINGS[name]));
    // The reset button is about to go.
    document.getElementById(id)?.focus();
  };
  const swallow = (event: KeyboardEvent): void => {
    // A Space that is still down afterwards would press the button again.
    if (event.key === 'Tab' || !(isRecording || event.repeat)) return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div className="field hotkey-recorder" role="group" aria-labelledby={`${id}-label`}>
      <span id={`${id}-label`} className="label">
        {text.label}
      </span>
      <div className="row">
        <button
          className="recorder"
          id={id}
          aria-pressed={isRecording}
          aria-describedby={`${id}-note`}
          onClick={() => (isRecording ? cancel() : void record())}
          onBlur={cancel}
          onKeyDown={swallow}
          onKeyUp={swallow}
        >
          <span aria-live="polite">{isRecording ? 'Press the new hotkey…' : caps}</span>
          <small>{isRecording ? 'Esc cancels' : status ? 'Change' : 'Choose a key'}</small>
        </button>
        {settings[name] !== DEFAULT_SETTINGS[name] && (
          <button className="quiet" onClick={() => void reset()}>
            {text.reset}
          </button>
        )}
      </div>
      <FieldNote
        id={`${id}-note`}
        // The talk key’s note has a banner.
        error={error ?? dictationNote}
        hint={isRecording ? choices(hotkey) : status && remark(status, settings[name])}
      />
    </div>
  );
}

function cancel(): void {
  void bridge.cancelHotkeyRecording();
}

function choices({ backEnd }: HotkeyStatus): string {
  return backEnd === 'hook'
    ? 'A combination, a function key, one modifier alone, or a middle or side mouse button.'
    : 'A combination or a function key.';
}

function remark(status: HotkeyStatus, hotkey: string): string | undefined {
  const { backEnd, support, worksAnywhere, isKeyUnknown } = status;
  if (support === 'starting') return 'Waiting for your desktop, which may ask you to confirm.';
  if (support === 'none') return undefined;
  if (isKeyUnknown)
    return 'Your own key binding is working. Your desktop’s settings decide its key.';
  if (!worksAnywhere) return 'It works while Sayso is in front.';
  if (backEnd === 'portal') return 'Your desktop bound this key, and its settings can change it.';
  if (modifierOf(hotkey)) return 'It counts only by itself, so shortcuts that use it still work.';
  if (hotkey.split('+').some(isMouseButton)) return 'The app under the pointer gets the click too.';
  return 'It works from any app.';
}
