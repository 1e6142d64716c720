import type { Probes } from '../../shared/ipc/doctor';
import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import type { Settings } from '../../shared/settings/settings';
import {
  describe,
  fail,
  NO_DISPLAY,
  ok,
  SERVICE_LIMIT_MS,
  warn,
  within,
  type Check,
  type Verdict,
} from './check';

/** -80 dBFS. Any live microphone hears more than this in an empty room. */
const SILENT_PEAK = 0.0001;
const CHOOSE = 'Choose another in Settings, under Audio.';
const ANSWER = `Answer the system’s request for the microphone, if it shows one. ${CHOOSE}`;
const SILENCE = `There was no answer within ${SERVICE_LIMIT_MS / 1000} seconds.`;
/** The speakers wait this long for the microphone, whose level would else be that of their chime. */
const MICROPHONE_FIRST_MS = 3000;

/** `probes` is absent with no display. A device's time starts when their page has `loaded`. */
export function soundChecks(
  settings: Settings,
  probes?: Probes,
  loaded = Promise.resolve(),
): Check[] {
  const heard = loaded.then(
    () => probes && within(SERVICE_LIMIT_MS, probes.microphone(settings.microphone)),
  );
  const microphone = async (): Promise<Verdict> => {
    if (!probes) return NO_DISPLAY;
    const trial = await heard;
    if (!trial) return fail(`${SILENCE} ${ANSWER}`);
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
    if (!probes) return NO_DISPLAY;
    await loaded;
    await within(MICROPHONE_FIRST_MS, Promise.allSettled([heard]));
    const trial = await within(SERVICE_LIMIT_MS, probes.speakers(settings.speakers));
    if (!trial) return fail(`${SILENCE} ${CHOOSE}`);
    if ('problem' in trial) return fail(describe(trial.problem));
    const played = `Three notes were played on ${trial.name}.`;
    return trial.isChosen ? ok(played) : warn(`${unplugged(settings.speakers)} ${played}`);
  };
  return [
    { name: 'microphone', run: microphone, advice: ANSWER },
    { name: 'speakers', run: speakers, advice: CHOOSE },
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
