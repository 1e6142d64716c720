import { app, session } from 'electron';

export function hasDisplay(): boolean {
  return app.commandLine.getSwitchValue('ozone-platform') !== 'headless';
}

export function isSandboxOff(): boolean {
  return app.commandLine.hasSwitch('no-sandbox');
}

/** The system's proxy for an address, in Chromium's words. */
export function resolveProxy(url: string): Promise<string> {
  return session.defaultSession.resolveProxy(url);
}
