import { app, screen } from 'electron';
import { floatingWindow, isNativeWayland, type Display } from '../platform/display';

export function thisDisplay(): Display {
  const ozonePlatform = app.commandLine.getSwitchValue('ozone-platform');
  return { platform: process.platform, ozonePlatform };
}

/** A native Wayland window cannot be shown without taking the focus. */
export function canShowOverlay(): boolean {
  return !isNativeWayland(thisDisplay());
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
