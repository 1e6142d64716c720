import { clipboard, Notification, shell } from 'electron';
import type { Desktop } from '../services';
import { fitPictureFile } from './pictures';
import { hasDisplay } from './runtime';

/** Without a display Chromium keeps a private clipboard, and a write would seem to work. */
function checkDisplay(): void {
  if (!hasDisplay()) {
    throw new Error('There is no display here, so there is no clipboard or browser.');
  }
}

export const systemDesktop: Desktop = {
  async readClipboard() {
    checkDisplay();
    return await clipboard.readText();
  },
  async writeClipboard(text) {
    checkDisplay();
    await clipboard.writeText(text);
  },
  async openUrl(url) {
    checkDisplay();
    await shell.openExternal(url);
  },
  fitPicture: fitPictureFile,
};

export function notify(body: string): void {
  if (Notification.isSupported()) new Notification({ title: 'Sayso', body }).show();
}
