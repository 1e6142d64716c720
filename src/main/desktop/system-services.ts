import { FrontApp } from '../front-app/front-app';
import type { SystemServices } from '../services';
import { frontAppHost } from './front-app-host';
import { SystemScreen } from './screen-capture';
import { systemDesktop } from './system-desktop';
import { systemDesktopAccess } from './system-desktop-access';
import { systemTransport } from './system-transport';
import { systemWorkers } from './system-workers';

/** `scriptFolder` holds the built main script and its workers. */
export function systemServices(profile: string, scriptFolder: string): SystemServices {
  const desktopAccess = systemDesktopAccess();
  const frontApp = new FrontApp(frontAppHost(desktopAccess));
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
