import type { KeyPurpose } from '../../shared/ipc/hotkey';
import { CHARACTER_KEYS, formatChord, parseChord } from '../../shared/settings/chord';
import type { KeyBinding } from './key-binding';
import type { KeyReport } from './key-tracker';

type Movement = Pick<KeyReport, 'type' | 'key'>;

/** The talk key and the dictation key, and the rules that keep them apart. */
export class BindingPair {
  readonly all: KeyBinding[];

  constructor(
    readonly talk: KeyBinding,
    readonly dictate: KeyBinding,
  ) {
    this.all = [talk, dictate];
  }

  /** The wanted keys whose meaning depends on the layout. */
  get characterKeys(): string[] {
    return this.all
      .map(({ wanted }) => wanted?.chord.key ?? '')
      .filter((key) => CHARACTER_KEYS.has(key));
  }

  /** Says whether that is a change. A chord that both want goes to talking. */
  want(hotkey: string, dictationHotkey: string, holds: boolean): boolean {
    const dictation = dictationHotkey === hotkey ? undefined : parseChord(dictationHotkey);
    return [
      this.talk.want(parseChord(hotkey), holds),
      this.dictate.want(dictation, holds),
    ].includes(true);
  }

  ownerOf(hotkey: string): KeyPurpose | undefined {
    return this.all.find(({ wanted }) => wanted && formatChord(wanted.chord) === hotkey)?.purpose;
  }

  /** Two chords can share a key. As the modifiers of one lift, its repeats must not press the other. */
  isRivals(binding: KeyBinding, { type, key }: Movement): boolean {
    const holdsIt = ({ tracker, chord }: KeyBinding): boolean =>
      !!tracker?.held && chord?.key === key;
    return type === 'down' && !holdsIt(binding) && this.all.some(holdsIt);
  }

  /** Passes a key to each binding that may have it. */
  pass(report: KeyReport, way: 'fromHook' | 'fromWindow'): void {
    for (const binding of this.all) {
      if (!this.isRivals(binding, report)) binding.tracker?.[way](report);
    }
  }
}
