import './hotkey.css';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { HotkeyStatus } from '../../../shared/ipc/hotkey';
import { isMouseButton, modifierOf } from '../../../shared/settings/chord';
import { DEFAULT_SETTINGS } from '../../../shared/settings/settings';
import { bridge, useApp } from '../../app-state';
import { HotkeyCaps } from '../../widgets/hotkey-caps';
import { FieldNote } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';

/** Main hears the keys and judges them. This only keeps them from the page meanwhile. */
export function HotkeyRecorder(): ReactNode {
  const { settings, hotkey } = useApp();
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
    const recorded = await bridge.recordHotkey('talk');
    setError(recorded?.ok ? await saveSetting('hotkey', recorded.hotkey) : recorded?.error);
    setIsRecording(false);
  };
  const reset = async (): Promise<void> => {
    setError(await saveSetting('hotkey', DEFAULT_SETTINGS.hotkey));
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
        Hotkey
      </span>
      <div className="row">
        <button
          className="recorder"
          aria-pressed={isRecording}
          aria-describedby={`${id}-note`}
          onClick={() => (isRecording ? cancel() : void record())}
          onBlur={cancel}
          onKeyDown={swallow}
          onKeyUp={swallow}
        >
          <span aria-live="polite">{isRecording ? 'Press the new hotkey…' : <HotkeyCaps />}</span>
          <small>{isRecording ? 'Esc cancels' : 'Change'}</small>
        </button>
        {settings.hotkey !== DEFAULT_SETTINGS.hotkey && (
          <button className="quiet" onClick={() => void reset()}>
            Reset to default
          </button>
        )}
      </div>
      <FieldNote
        id={`${id}-note`}
        error={error}
        hint={isRecording ? choices(hotkey) : remark(hotkey, settings.hotkey)}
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
