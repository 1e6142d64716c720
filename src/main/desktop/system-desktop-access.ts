import { desktopCapturer, shell, systemPreferences } from 'electron';
import { hasPortal } from '../hotkey/portal-session';
import { DesktopAccess } from '../platform/desktop-access';
import { hasDisplay } from './runtime';

const SCREEN_RECORDING_PANE =
  'x-apple.systempreferences:com.apple.preference.security?Privacy_ScreenCapture';

export function systemDesktopAccess(): DesktopAccess {
  const { platform, env } = process;
  return new DesktopAccess({
    platform,
    env,
    hasDisplay: hasDisplay(),
    isTrustedForAccessibility: () => systemPreferences.isTrustedAccessibilityClient(false),
    mayRecordScreen: () => systemPreferences.getMediaAccessStatus('screen') === 'granted',
    hasScreenCastPortal: () =>
      hasPortal(env.DBUS_SESSION_BUS_ADDRESS, 'org.freedesktop.portal.ScreenCast'),
  });
}

/** macOS lists an app under Screen Recording only once it has tried, so this asks for one pixel. */
export async function askForScreenRecording(): Promise<void> {
  const thumbnailSize = { width: 1, height: 1 };
  await desktopCapturer.getSources({ types: ['screen'], thumbnailSize }).catch(() => undefined);
  await shell.openExternal(SCREEN_RECORDING_PANE);
}
