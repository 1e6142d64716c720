export interface Display {
  platform: string;
  /** Chromium's --ozone-platform, which Electron 38 and later fill in by themselves. */
  ozonePlatform: string;
}

/** A compositor that was started from a console leaves the session's type at "tty". */
export function isWaylandSession(platform: string, env: NodeJS.ProcessEnv): boolean {
  if (platform !== 'linux' || env.XDG_SESSION_TYPE === 'x11') return false;
  return env.XDG_SESSION_TYPE === 'wayland' || Boolean(env.WAYLAND_DISPLAY);
}

/** Without XWayland a window cannot be placed or kept on top, and the compositor gives it the focus. */
export function isNativeWayland({ platform, ozonePlatform }: Display): boolean {
  return platform === 'linux' && ozonePlatform === 'wayland';
}

/** The window options that float it over other apps without taking the focus from them. */
export function floatingWindow(display: Display): { focusable: boolean; type?: string } {
  // Only a panel floats over a full-screen app.
  if (display.platform === 'darwin') return { focusable: false, type: 'panel' };
  // It will have the focus anyway, and so should hear the chords that answer it.
  if (isNativeWayland(display)) return { focusable: true };
  // sway focuses an unfocusable XWayland window of any ordinary type.
  if (display.platform === 'linux') return { focusable: false, type: 'notification' };
  return { focusable: false };
}
