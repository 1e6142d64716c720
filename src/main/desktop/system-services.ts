import { FrontApp } from '../front-app/front-app';
import { xclipClipboard } from '../platform/windowing/xclip-clipboard';
import type { SystemServices } from '../services';
import { frontAppHost } from './front-app-host';
import { saveClipboard } from './saved-clipboard';
import { SystemScreen } from './screen-capture';
import { systemDesktop } from './system-desktop';
import { systemDesktopAccess } from './system-desktop-access';
import { systemTransport } from './system-transport';
import { systemWorkers } from './system-workers';

/** `scriptFolder` holds the built main script and its workers. A command ends when its work is done. */
export function systemServices(
  profile: string,
  scriptFolder: string,
  isCommand: boolean,
): SystemServices {
  const desktopAccess = systemDesktopAccess();
  const { readClipboard: readText, writeClipboard: writeText } = systemDesktop;
  const isOnX11 = process.platform === 'linux' && !desktopAccess.lacks('keyboard');
  const xclip = isCommand && isOnX11 ? xclipClipboard() : undefined;
  const clipboard = xclip ?? { readText, writeText, save: saveClipboard };
  const frontApp = new FrontApp(frontAppHost(desktopAccess, clipboard));
  // Without xclip, the text stays only on a desktop that has a clipboard manager.
  const writeClipboard = (text: string): Promise<void> =>
    xclip?.writeText(text).catch(async () => {
      await writeText(text);
      console.error('The clipboard may empty when this command ends. Install xclip to keep it.');
    }) ?? writeText(text);
  return {
    profile,
    transport: systemTransport,
    startWorker: systemWorkers(scriptFolder),
    desktop: { ...systemDesktop, writeClipboard },
    desktopAccess,
    frontApp,
    screen: new SystemScreen(frontApp, desktopAccess.isWayland),
  };
}
