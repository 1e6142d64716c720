import { app, screen } from 'electron';
import { floatingWindow, type Display } from '../platform/display';

export function thisDisplay(): Display {
  const ozonePlatform = app.commandLine.getSwitchValue('ozone-platform');
  return { platform: process.platform, ozonePlatform };
}

/** For the overlay and the approval prompt, which appear over whatever the user is doing. */
export function floatingOptions(): Electron.BrowserWindowConstructorOptions {
  const plain = { show: false, frame: false, resizable: false, skipTaskbar: true };
  return { ...plain, ...floatingWindow(thisDisplay()) };
}

export function keepOnTop(window: Electron.BrowserWindow): void {
  window.removeMenu();
  window.setAlwaysOnTop(true, 'status');
  window.setVisibleOnAllWorkspaces(true, {
    visibleOnFullScreen: true,
    skipTransformProcessType: true,
  });
}

/** The usable part of the display that the pointer is on. */
export function areaInUse(): Electron.Rectangle {
  return screen.getDisplayNearestPoint(screen.getCursorScreenPoint()).workArea;
}
