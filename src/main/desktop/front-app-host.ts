import { BrowserWindow } from 'electron';
import { DESKTOP_NEEDS } from '../../shared/tools/desktop-needs';
import type { FrontAppHost } from '../front-app/front-app';
import type { DesktopAccess } from '../platform/desktop-access';
import { openWindowSystem } from '../platform/windowing/open-window-system';
import type { SystemClipboard } from '../platform/windowing/window-system';

export function frontAppHost(access: DesktopAccess, clipboard: SystemClipboard): FrontAppHost {
  // A permission can be given while Sayso runs, so that is asked at each use.
  const need = process.platform === 'darwin' ? undefined : access.lacks('keyboard');
  return {
    obstacle: need && DESKTOP_NEEDS[need].reason,
    open: () => openWindowSystem(clipboard),
    clipboard,
    pid: process.pid,
    typeInOwnWindow,
  };
}

/** Not by pasting: on X11 this process would wait for the text while it is the one to supply it. */
async function typeInOwnWindow(text: string): Promise<boolean> {
  const page = BrowserWindow.getFocusedWindow()?.webContents;
  const isInField = 'document.activeElement?.matches(":read-write") === true';
  if (!page || !(await page.executeJavaScript(isInField))) return false;
  await page.insertText(text);
  return true;
}
