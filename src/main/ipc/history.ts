import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { fromStored, toStored, type Entry } from '../../shared/conversation/entries';
import type { OpenConversation } from '../../shared/ipc/history';
import type { Features } from '../app/features';
import { chooseWhereToSave } from '../desktop/file-dialogs';
import { EXPORTS } from '../history/export';
import { attempt, handle, save } from './handle';

/** Main decides which conversation is open, and `show` tells the window. Gives the way to start one. */
export function handleHistory(
  { history, conversation: current }: Features,
  show: (conversation: OpenConversation) => void,
): () => void {
  const open = (conversation: OpenConversation): void => {
    current.id = conversation.id;
    show(conversation);
  };
  const read = async (id: string): Promise<Entry[]> => (await history.read(id)).map(fromStored);
  const startNew = (): void => open({ id: randomUUID(), entries: [] });
  // The window goes on saving what it still holds of a conversation, which would bring it back.
  const written = new Set<string>();
  const deleted = new Set<string>();
  const discard = async (ids: string[], remove: () => Promise<void>): Promise<void> => {
    const marked = ids.filter((id) => !deleted.has(id));
    for (const id of marked) deleted.add(id);
    if (deleted.has(current.id)) startNew();
    await remove().catch((error: unknown) => {
      // They are still there, and must be saved again if they are continued.
      for (const id of marked) deleted.delete(id);
      throw error;
    });
  };

  handle('newConversation', startNew);
  let isReload = false;
  handle('currentConversation', async () => {
    // Only a page that was reloaded after a crash can find anything, and launching need not wait.
    const entries = isReload ? await read(current.id).catch(() => []) : [];
    isReload = true;
    return { id: current.id, entries };
  });
  handle('openConversation', ({ id, show }) =>
    save(async () => open({ id, show, entries: await read(id) })),
  );
  handle('saveEntries', ({ id, entries }) =>
    save(async () => {
      written.add(id);
      if (!deleted.has(id)) await history.save(id, entries.map(toStored));
    }),
  );
  handle('listConversations', ({ query, limit }) =>
    attempt(() => history.list(query, limit), 'history-unreadable'),
  );
  handle('countConversations', (days) =>
    attempt(() => history.countOlderThan(days), 'history-unreadable'),
  );
  handle('deleteConversation', (id) => save(() => discard([id], () => history.remove(id))));
  handle('deleteHistory', () =>
    save(() => discard([current.id, ...written], () => history.removeAll())),
  );
  handle('exportConversation', async ({ id, format }, sender) => {
    const { extension, write } = EXPORTS[format];
    const filePath = await chooseWhereToSave(sender, `conversation.${extension}`);
    return filePath ? save(async () => writeFile(filePath, write(await history.read(id)))) : null;
  });
  return startNew;
}
