/** The system's dialogs for files. Each belongs to the window that asked, and gives undefined when cancelled. */
import { app, BrowserWindow, dialog, type OpenDialogOptions, type WebContents } from 'electron';
import { existsSync } from 'node:fs';
import path from 'node:path';

export function chooseFolder(asker: WebContents): Promise<string | undefined> {
  return choose(asker, { defaultPath: documentsFolder(), properties: ['openDirectory'] });
}

/** Other apps keep their configuration in hidden folders. */
export function chooseConfigFile(asker: WebContents): Promise<string | undefined> {
  const defaultPath = app.getPath('home');
  return choose(asker, { defaultPath, properties: ['openFile', 'showHiddenFiles'] });
}

export async function chooseWhereToSave(
  asker: WebContents,
  name: string,
): Promise<string | undefined> {
  const options = { defaultPath: path.join(documentsFolder(), name) };
  const window = BrowserWindow.fromWebContents(asker);
  const { filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return filePath || undefined;
}

async function choose(asker: WebContents, options: OpenDialogOptions): Promise<string | undefined> {
  const window = BrowserWindow.fromWebContents(asker);
  const { filePaths } = await (window
    ? dialog.showOpenDialog(window, options)
    : dialog.showOpenDialog(options));
  return filePaths[0];
}

/** Left to itself, GTK saves where Sayso was started, and opens on Recent, where a typed path is not taken. */
function documentsFolder(): string {
  try {
    const documents = app.getPath('documents');
    if (existsSync(documents)) return documents;
  } catch {
    // Windows has none while the share that holds it is out of reach.
  }
  return app.getPath('home');
}
