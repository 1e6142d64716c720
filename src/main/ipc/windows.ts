import { app, shell } from 'electron';
import type { AppState } from '../../shared/ipc/app-state';
import { chooseFolder } from '../desktop/file-dialogs';
import type { Windows } from '../desktop/windows';
import { handle } from './handle';

export function handleWindows(windows: Windows, state: () => AppState, onReady: () => void): void {
  handle('getState', state);
  handle('ready', onReady);
  handle('openSettings', (page) => windows.showSettings(page));
  handle('showWindow', () => windows.showMain());
  handle('showOverlay', (isShown) => windows.overlay.show(isShown));
  handle('quit', () => app.quit());
  handle('chooseFolder', async (_nothing, sender) => (await chooseFolder(sender)) ?? null);
  handle('openLink', (url) => shell.openExternal(url));
}
