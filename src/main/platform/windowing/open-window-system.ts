import { permissionHolder } from '../permission-holder';
import { shortcutSystem } from './shortcut-system';
import { libraryLoader } from './system-library';
import type { SystemClipboard, WindowSystem } from './window-system';

export async function openWindowSystem(clipboard: SystemClipboard): Promise<WindowSystem> {
  const { platform, pid, ppid, env } = process;
  if (platform === 'win32') {
    const { windowsShortcuts } = await import('./windows-shortcuts');
    return shortcutSystem(windowsShortcuts(await libraryLoader(), pid), clipboard);
  }
  if (platform === 'darwin') {
    const { macShortcuts } = await import('./macos-shortcuts');
    return shortcutSystem(
      macShortcuts(await libraryLoader(), permissionHolder(ppid, env)),
      clipboard,
    );
  }
  return (await import('./x11-system')).openX11();
}
