import { BrowserWindow } from 'electron';
import type { Probes } from '../../shared/ipc/doctor';
import { APP_ORIGIN } from './app-origin';

export interface ProbeWindow {
  window: BrowserWindow;
  probes: Probes;
  /** Rejects when the page cannot be started. */
  loaded: Promise<void>;
}

/** A hidden page, sandboxed as the others are, in which the doctor tries devices and WebRTC. */
export function openProbeWindow(): ProbeWindow {
  const window = new BrowserWindow({
    show: false,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      spellcheck: false,
      backgroundThrottling: false,
    },
  });
  const loaded = window.loadURL(`${APP_ORIGIN}/probe.html`);
  const call =
    <Name extends keyof Probes>(name: Name) =>
    async (argument?: string): Promise<Awaited<ReturnType<Probes[Name]>>> => {
      await loaded;
      const script = `probes.${name}(${JSON.stringify(argument)})`;
      return (await window.webContents.executeJavaScript(script)) as Awaited<
        ReturnType<Probes[Name]>
      >;
    };
  const probes = {
    microphone: call('microphone'),
    speakers: call('speakers'),
    offer: call('offer'),
    connect: call('connect'),
  };
  return { window, probes, loaded };
}
