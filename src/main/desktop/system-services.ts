import { FrontApp } from '../front-app/front-app';
import type { SystemServices } from '../services';
import { frontAppHost } from './front-app-host';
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
  const frontApp = new FrontApp(frontAppHost(desktopAccess, isCommand));
  return {
    profile,
    transport: systemTransport,
    startWorker: systemWorkers(scriptFolder),
    desktop: systemDesktop,
    desktopAccess,
    frontApp,
    screen: new SystemScreen(frontApp, desktopAccess.isWayland),
  };
}
