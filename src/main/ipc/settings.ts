import type { Features } from '../app/features';
import { checkKey } from '../realtime/key-check';
import { handle, save } from './handle';

export function handleSettings(
  { store, secrets, services: { http, desktop } }: Features,
  setStartAtLogin: (on: boolean) => void,
): void {
  handle('updateSettings', (patch) =>
    save(() => {
      const before = store.current;
      store.checkWritable();
      if (patch.startAtLogin !== undefined) setStartAtLogin(patch.startAtLogin);
      store.update(patch);
      void secrets.prune(before);
    }),
  );
  handle('reloadSettings', () => store.reload());
  handle('acceptDefaultSettings', () => save(() => store.acceptDefaults()));
  handle('checkKey', (key) => checkKey(http, store.current, key));
  handle('setSecret', ({ name, value, storage }) =>
    save(async () => {
      await secrets.set(name, value, storage);
      if (name === 'apiKey' && store.current.withoutKey) store.update({ withoutKey: false });
    }),
  );
  handle('removeSecret', (name) => save(() => secrets.remove(name)));
  // Straight to the clipboard, which the pages may not read.
  handle('copySecret', (name) => save(async () => desktop.writeClipboard(await secrets.own(name))));
}
