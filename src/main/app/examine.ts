import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import { tryHotkey } from '../desktop/hotkey-trial';
import { openProbeWindow, type ProbeWindow } from '../desktop/probe-window';
import { hasDisplay, isSandboxOff, resolveProxy } from '../desktop/runtime';
import {
  NO_DISPLAY,
  ok,
  startChecks,
  warn,
  type Check,
  type Examination,
  type Verdict,
} from '../doctor/check';
import { judgeHotkey, soundChecks } from '../doctor/desktop-checks';
import { otherAppChecks } from '../doctor/other-app-checks';
import { findAccess, serviceChecks } from '../doctor/service-checks';
import { speechChecks } from '../doctor/speech-checks';
import * as system from '../doctor/system-checks';
import { toolServerChecks } from '../doctor/tool-server-checks';
import { hasShortcutsPortal } from '../hotkey/portal-session';
import { isWaylandSession } from '../platform/display';
import { permissionHolder } from '../platform/permission-holder';
import { SocketSessions } from '../realtime/socket-sessions';
import { WebRtcSessions } from '../realtime/webrtc-sessions';
import { osKeychain } from '../settings/os-keychain';
import type { Features } from './features';
import { realtimeAccess } from './realtime-access';

/**
 * Tries each part of Sayso. `appHotkey` is the hotkey's state in the running app, if there is one.
 * `stop` ends the checks that are still going on.
 */
export function examine(
  features: Features,
  appHotkey: Promise<HotkeyStatus | undefined>,
): Examination & { stop: () => Promise<void> } {
  const { services, store, toolbox, voiceActivity } = features;
  const { profile, startWorker, http } = services;
  const settings = services.settings();
  const done = new AbortController();
  const page = hasDisplay() ? openProbeWindow() : undefined;
  const access = findAccess(services, !store.unreadable);
  const sessions = realtimeAccess(features);
  const transports = {
    webRtc: new WebRtcSessions({ ...sessions, http }),
    sockets: new SocketSessions({ ...sessions, resolveProxy }),
    probes: page?.probes,
  };
  const hotkey: Check = {
    name: 'hotkey',
    advice: 'Open Settings, under Hotkey.',
    run: () =>
      appHotkey.then((status) => (status ? judgeHotkey(status) : hotkeyWithoutApp(features, page))),
  };

  const { early, whole } = startChecks(
    [
      system.runtimeCheck(process.versions.electron),
      system.sandboxCheck(isSandboxOff(), page?.loaded),
      system.profileCheck(profile),
      system.settingsCheck(store),
      system.keychainCheck(osKeychain(profile)),
      system.nativeModulesCheck(startWorker, done.signal),
      ...soundChecks(settings, page?.probes, page?.loaded),
      hotkey,
      ...otherAppChecks(services, permissionHolder(process.ppid, process.env)),
      ...serviceChecks(services, access, transports),
      ...speechChecks(services, voiceActivity, access, done.signal),
      ...toolServerChecks(toolbox, settings, !store.unreadable),
    ],
    services.redact,
  );
  const stop = async (): Promise<void> => {
    if (done.signal.aborted) return;
    done.abort();
    page?.window.destroy();
    await transports.webRtc.hangUpAll();
  };
  return { early, whole: whole.finally(stop), stop };
}

async function hotkeyWithoutApp({ services }: Features, page?: ProbeWindow): Promise<Verdict> {
  const { platform, env } = process;
  if (!page) return NO_DISPLAY;
  if (!isWaylandSession(platform, env)) {
    await page.loaded;
    return judgeHotkey(await tryHotkey(page.window, services.startWorker, services.settings()));
  }
  // Asking the portal for the key could open a dialog.
  return (await hasShortcutsPortal(env.DBUS_SESSION_BUS_ADDRESS))
    ? ok(
        'The GlobalShortcuts portal answers. Check again while Sayso is open to see which key it bound.',
      )
    : warn(
        'This Wayland desktop has no GlobalShortcuts portal. Bind a key to “sayso press” and “sayso release” in its settings, unless you have already.',
      );
}
