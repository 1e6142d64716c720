import type { Features } from '../app/features';
import { askForScreenRecording } from '../desktop/system-desktop-access';
import type { Permissions } from '../hotkey/permissions';
import { BUILTIN_TOOLS } from '../tools/builtin';
import { handle } from './handle';

/** Gives the function that loads what these tools need, so that the first turn does not have to. */
export function handleOtherApps(
  { services, toolbox }: Features,
  permissions: Permissions,
): () => void {
  const { frontApp, desktopAccess } = services;
  // With these tools off, Sayso does not even ask which app is in front.
  const isWanted = (): boolean =>
    BUILTIN_TOOLS.some(
      ({ name, uses }) => uses && services.settings().tools[name]?.policy !== 'off',
    );

  handle('beginTurn', () => {
    if (isWanted()) frontApp.beginTurn();
  });
  handle('openDesktopPermission', (permission) =>
    permission === 'accessibility' ? permissions.request(permission) : askForScreenRecording(),
  );
  return () => {
    void desktopAccess.probe().then(() => toolbox.changed.emit());
    if (isWanted()) void frontApp.prepare();
  };
}
