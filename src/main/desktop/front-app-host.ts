import { BrowserWindow } from 'electron';
import type { FrontAppHost } from '../front-app/front-app';
import { openWindowSystem, windowSystemObstacle } from '../platform/windowing/open-window-system';
import { hasDisplay } from './runtime';
import { saveClipboard } from './saved-clipboard';
import { systemDesktop } from './system-desktop';

export function frontAppHost(): FrontAppHost {
  const { platform, env, pid } = process;
  const { readClipboard: readText, writeClipboard: writeText } = systemDesktop;
  const clipboard = { readText, writeText, save: saveClipboard };
  return {
    obstacle: windowSystemObstacle(platform, env, hasDisplay()),
    open: () => openWindowSystem(platform),
    clipboard,
    pid,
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
