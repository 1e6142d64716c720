import { DESKTOP_NEEDS } from '../../shared/tools/desktop-needs';
import type { Services } from '../services';
import { ok, warn, type Check, type Verdict } from './check';

/** Dictation needs a recognizer even on Realtime, and a way to type. Nothing is typed to try it. */
export function dictationCheck(
  { desktopAccess, frontApp }: Pick<Services, 'desktopAccess' | 'frontApp'>,
  tryRecognizer: () => Promise<Verdict>,
): Check {
  const run = async (): Promise<Verdict> => {
    const heard = await tryRecognizer();
    if (heard.status === 'fail') return heard;
    const recognizer =
      heard.status === 'skipped' ? `The recognizer was not tried: ${heard.detail}` : heard.detail;
    const need = desktopAccess.lacks('keyboard');
    const obstacle = need ? DESKTOP_NEEDS[need].reason : await frontApp.prepare();
    if (obstacle)
      return warn(`${recognizer} Your words cannot be typed at the cursor. ${obstacle}`);
    return (heard.status === 'warn' ? warn : ok)(
      `${recognizer} Your words can be typed at the cursor.`,
    );
  };
  return { name: 'dictation', run, advice: 'Choose a recognizer in Settings, under Assistant.' };
}
