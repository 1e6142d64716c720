import { writeFile } from 'node:fs/promises';
import type { Replies } from '../../shared/ipc/contract';
import { messageOf } from '../../shared/problems';
import type { Features } from '../app/features';
import { chooseConfigFile, chooseWhereToSave } from '../desktop/file-dialogs';
import { ImportPlan } from '../settings/import/import-plan';
import { writeOwnExport } from '../settings/import/own-export';
import { readImportFile } from '../settings/import/read-import';
import { handle, save } from './handle';

/** Main opens the files itself, so the secrets in them never reach a page. */
export function handleTransfer({ store, secrets }: Features): void {
  let previewed: ImportPlan | undefined;

  handle('previewImport', async (text, sender): Promise<Replies['previewImport']> => {
    try {
      const path = text === undefined ? await chooseConfigFile(sender) : undefined;
      if (text === undefined && path === undefined) return null;
      previewed = undefined;
      const bytes = path === undefined ? Buffer.from(text ?? '') : await readImportFile(path);
      previewed = new ImportPlan(bytes, { path, environment: process.env }, store, secrets);
      return { ok: true, preview: previewed.preview };
    } catch (error) {
      return { ok: false, error: messageOf(error) };
    }
  });

  handle('applyImport', (storage) =>
    save(async () => {
      if (!previewed) throw new Error('Preview it first.');
      await previewed.apply(storage);
      previewed = undefined;
    }),
  );

  handle('exportSettings', async (_nothing, sender) => {
    const filePath = await chooseWhereToSave(sender, 'sayso-settings.json');
    return filePath ? save(() => writeFile(filePath, writeOwnExport(store.chosen))) : null;
  });
}
