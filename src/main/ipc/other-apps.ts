import type { Features } from '../app/features';
import { askForScreenRecording } from '../desktop/system-desktop-access';
import type { Permissions } from '../hotkey/permissions';
import { BUILTIN_TOOLS } from '../tools/builtin';
import { handle } from './handle';

export function handleOtherApps({ services, toolbox }: Features, permissions: Permissions): void {
  const { frontApp, desktopAccess } = services;
  // With these tools off, Sayso does not even ask which app is in front.
  const isWanted = (): boolean =>
    BUILTIN_TOOLS.some(
      ({ name, uses }) => uses && services.settings().tools[name]?.policy !== 'off',
    );
  void desktopAccess.probe().then(() => toolbox.changed.emit());
  // Now, so that the first turn's microphone does not share this process with the loading.
  if (isWanted()) void frontApp.prepare();

  handle('beginTurn', () => {
    if (isWanted()) frontApp.beginTurn();
  });
  handle('openDesktopPermission', (permission) =>
    permission === 'accessibility' ? permissions.request(permission) : askForScreenRecording(),
  );
}
