import type { Features } from '../app/features';
import { askForScreenRecording } from '../desktop/system-desktop-access';
import type { Permissions } from '../hotkey/permissions';
import { handle } from './handle';

export function handleOtherApps({ services, toolbox }: Features, permissions: Permissions): void {
  const { frontApp, desktopAccess } = services;
  void desktopAccess.probe().then(() => toolbox.changed.emit());
  // Now, so that the first turn's microphone does not share this process with the loading.
  void frontApp.prepare();

  handle('beginTurn', () => frontApp.beginTurn());
  handle('openDesktopPermission', (permission) =>
    permission === 'accessibility' ? permissions.request(permission) : askForScreenRecording(),
  );
}
