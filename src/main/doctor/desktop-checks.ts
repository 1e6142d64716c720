import type { Probes } from '../../shared/ipc/doctor';
import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import type { Settings } from '../../shared/settings/settings';
import { describe, fail, NO_DISPLAY, ok, warn, type Check, type Verdict } from './check';

/** -80 dBFS. Any live microphone hears more than this in an empty room. */
const SILENT_PEAK = 0.0001;
const CHOOSE = 'Choose another in Settings, under Audio.';

/** `probes` is absent with no display. */
export function soundChecks(settings: Settings, probes?: Probes): Check[] {
  // The speakers wait, or the microphone's level would be that of their chime.
  const heard = probes?.microphone(settings.microphone);
  const microphone = async (): Promise<Verdict> => {
    const trial = await heard;
    if (!trial) return NO_DISPLAY;
    if ('problem' in trial) return fail(describe(trial.problem));
    if (trial.peak < SILENT_PEAK) {
      return warn(
        `“${trial.name}” opened, but gave only silence. Unmute it, or check again while you speak. ${CHOOSE}`,
      );
    }
    const level = `“${trial.name}” peaked at ${Math.round(20 * Math.log10(trial.peak))} dBFS.`;
    return trial.isChosen ? ok(level) : warn(`${unplugged(settings.microphone)} ${level}`);
  };
  const speakers = async (): Promise<Verdict> => {
    await heard;
    const trial = await probes?.speakers(settings.speakers);
    if (!trial) return NO_DISPLAY;
    if ('problem' in trial) return fail(describe(trial.problem));
    const played = `Three notes were played on ${trial.name}.`;
    return trial.isChosen ? ok(played) : warn(`${unplugged(settings.speakers)} ${played}`);
  };
  const advice = `Answer the system’s request for the microphone, if it shows one. ${CHOOSE}`;
  return [
    { name: 'microphone', run: microphone, advice },
    { name: 'speakers', run: speakers, advice },
  ];
}

function unplugged(label: string): string {
  return `“${label}” is not plugged in, so the default stands in. ${CHOOSE}`;
}

const BACK_ENDS = {
  hook: 'the key hook',
  portal: 'the desktop’s GlobalShortcuts portal',
  shortcut: 'a system shortcut',
  command: 'a binding of your own',
};

export function judgeHotkey(status: HotkeyStatus): Verdict {
  const { support, backEnd, note, caps, isKeyUnknown, missingPermissions, permissionHolder } =
    status;
  const missing = Object.keys(missingPermissions).join(' and ');
  const permissions = missing
    ? ` Allow ${permissionHolder ?? 'Sayso'} under Privacy & Security: ${missing}.`
    : '';
  if (support === 'starting')
    return warn(
      `Waiting for your desktop, which may be asking you to confirm the key.${permissions}`,
    );
  if (support === 'none' || !backEnd) return fail(`${note ?? ''}${permissions}`);

  const key = isKeyUnknown ? 'Your talk key' : caps.join('+');
  const how = `${key} ${support === 'hold' ? 'can be held' : 'toggles'}, through ${BACK_ENDS[backEnd]}.`;
  return note || missing ? warn(`${note ?? how}${permissions}`) : ok(how);
}
