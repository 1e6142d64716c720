/** What a system may lack for the tools that work with other apps, as named in a tool's `missing`. */
export const DESKTOP_NEEDS = {
  display: {
    label: 'a display',
    reason: 'There is no display here.',
  },
  x11: {
    label: 'an X11 session',
    reason: 'Wayland does not tell an app which window is in front, or what is selected in it.',
  },
  screenCastPortal: {
    label: 'the ScreenCast portal',
    reason:
      'This Wayland desktop has no ScreenCast portal. Install PipeWire and your desktop’s xdg-desktop-portal package, then log in again.',
  },
  accessibility: {
    label: 'Accessibility permission',
    reason: 'macOS has not allowed it under Privacy & Security, Accessibility.',
  },
  screenRecording: {
    label: 'Screen Recording permission',
    reason:
      'macOS has not allowed it under Privacy & Security, Screen Recording. Allow it there, then start Sayso again.',
  },
};
export type DesktopNeed = keyof typeof DESKTOP_NEEDS;

/** The needs that a switch in macOS's System Settings meets. */
export const DESKTOP_PERMISSIONS = ['accessibility', 'screenRecording'] as const;

export function desktopNeedIn(missing: readonly string[]): DesktopNeed | undefined {
  return missing.find((need): need is DesktopNeed => Object.hasOwn(DESKTOP_NEEDS, need));
}
