import { DESKTOP_NEEDS, type DesktopNeed } from '../../shared/tools/desktop-needs';
import type { Services } from '../services';
import { fail, NO_DISPLAY, ok, warn, type Check, type Verdict } from './check';

/** Reads nothing and takes no picture. `holder` is the app that macOS lists for this process. */
export function otherAppChecks(
  { desktopAccess, frontApp }: Pick<Services, 'desktopAccess' | 'frontApp'>,
  holder: string,
): Check[] {
  const lacking = (need: DesktopNeed, loss: string): Verdict => {
    if (need === 'display') return NO_DISPLAY;
    const isPermission = need === 'accessibility' || need === 'screenRecording';
    return warn(
      `${loss} ${DESKTOP_NEEDS[need].reason}${isPermission ? ` It is listed there as ${holder}.` : ''}`,
    );
  };
  const advice = 'Start Sayso from your desktop session. If it stays so, install Sayso again.';

  const keyboard = async (): Promise<Verdict> => {
    const need = desktopAccess.lacks('keyboard');
    if (need) return lacking(need, 'Sayso cannot read the selection or type into other apps.');
    const fault = await frontApp.prepare();
    if (fault) return fail(`${fault.replace(/\.$/, '')}. ${advice}`);
    return ok('Sayso can read the selection in the app in front, and type there.');
  };
  const screen = async (): Promise<Verdict> => {
    await desktopAccess.probe();
    const need = desktopAccess.lacks('screen');
    if (need) return lacking(need, 'Sayso cannot look at the screen.');
    return desktopAccess.isWayland
      ? ok('The ScreenCast portal answers. Your desktop will ask each time what to share.')
      : ok('Nothing keeps Sayso from looking at the screen. No picture was taken to try it.');
  };
  return [
    { name: 'selection and typing', run: keyboard, advice },
    { name: 'screen', run: screen, advice },
  ];
}
