import { shell } from 'electron';
import type { Features } from '../app/features';
import { handle, save } from './handle';

export function handleKnowledge({ knowledge }: Features): void {
  handle('reindex', () => knowledge.reindex());
  handle('cancelIndexing', () => knowledge.cancelIndexing());
  handle('openSource', (file) =>
    save(async () => {
      await knowledge.checkOpenable(file);
      const error = await shell.openPath(file);
      if (error) throw new Error(`The system could not open it (${error}).`);
    }),
  );
}
