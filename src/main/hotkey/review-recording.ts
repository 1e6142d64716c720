import type { KeyPurpose, RecordedHotkey } from '../../shared/ipc/hotkey';
import { formatChord, needsHook, type Chord } from '../../shared/settings/chord';
import type { Recording } from './chord-recorder';
import type { Keyboard } from './keyboard';
import { objectionTo } from './objections';

interface Circumstances {
  purpose: KeyPurpose;
  keyboard: Keyboard;
  hasHook: boolean;
  lacksAccessibility: boolean;
  /** What Sayso itself uses this hotkey for. */
  ownerOf: (hotkey: string) => KeyPurpose | undefined;
  isTaken: (accelerator: string) => boolean;
}

/** Accepts the chord that was recorded, or says why it would not work here. */
export function reviewRecording(recording: Recording, here: Circumstances): RecordedHotkey {
  if (!recording || 'error' in recording) return recording && { ok: false, ...recording };
  const error = objectionTo(recording, here.keyboard) ?? obstacleTo(recording, here);
  return error ? { ok: false, error } : { ok: true, hotkey: formatChord(recording) };
}

function obstacleTo(chord: Chord, here: Circumstances): string | undefined {
  const name = here.keyboard.describe(chord);
  const owner = here.ownerOf(formatChord(chord)) ?? here.purpose;
  if (owner !== here.purpose) return `${name} is already the key to ${owner}. Choose another.`;
  if (needsHook(chord) && !here.hasHook) {
    const where = here.lacksAccessibility ? 'without Accessibility' : 'here';
    return `Sayso cannot hear ${name} alone ${where}. Press it together with another key.`;
  }
  const accelerator = here.keyboard.accelerator(chord);
  const isTaken = accelerator !== undefined && here.isTaken(accelerator);
  return isTaken ? `Another app has ${name}. Choose another.` : undefined;
}
