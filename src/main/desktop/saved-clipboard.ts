// Electron 33 has no ClipboardItem, so importing that by name would stop the app.
import electron from 'electron';

type Restore = () => Promise<void>;

/** The clipboard of Electron 33, which the types of 45 no longer describe. */
interface OlderClipboard {
  availableFormats(which: Which): string[];
  readText(which: Which): string;
  readHTML(which: Which): string;
  readRTF(which: Which): string;
  readImage(which: Which): Electron.NativeImage;
  readBuffer(format: string): Buffer;
  writeBuffer(format: string, bytes: Buffer): void;
  write(data: object, which: Which): void;
  clear(which: Which): void;
}
type Which = 'clipboard' | 'selection';

const FILES = 'text/uri-list';

/** Resolves with the function that puts back what the clipboard holds now. */
export async function saveClipboard(withPrimarySelection: boolean): Promise<Restore> {
  const save = 'availableFormats' in electron.clipboard ? saveOlder : saveItems;
  const restores = [await save('clipboard')];
  if (withPrimarySelection) restores.push(await save('selection'));
  return async () => {
    for (const restore of restores) await restore();
  };
}

async function saveItems(which: Which): Promise<Restore> {
  const clipboard = which === 'selection' ? electron.clipboard.selection : electron.clipboard;
  const copies: Electron.ClipboardItem[] = [];
  // An item is read only when asked, by which time it would have been replaced.
  for (const item of await clipboard.read()) {
    const forms: Record<string, Blob | Electron.ClipboardBookmark> = {};
    for (const type of item.types) {
      // An app may list a form that it then cannot supply.
      const form = await item.getType(type).catch(() => undefined);
      if (form) forms[type] = form;
    }
    if (Object.keys(forms).length > 0) copies.push(new electron.ClipboardItem(forms));
  }
  return async () => (copies.length > 0 ? clipboard.write(copies) : clipboard.clear());
}

function saveOlder(which: Which): Promise<Restore> {
  const clipboard = electron.clipboard as unknown as OlderClipboard;
  const formats = clipboard.availableFormats(which);
  const has = (start: string): boolean => formats.some((format) => format.startsWith(start));
  const files = which === 'clipboard' && has(FILES) ? clipboard.readBuffer(FILES) : undefined;
  const data = {
    ...(has('text/plain') && { text: clipboard.readText(which) }),
    ...(has('text/html') && { html: clipboard.readHTML(which) }),
    ...(has('text/rtf') && { rtf: clipboard.readRTF(which) }),
    ...(has('image/') && { image: clipboard.readImage(which) }),
  };
  return Promise.resolve(() => {
    if (files?.length) clipboard.writeBuffer(FILES, files);
    else if (Object.keys(data).length > 0) clipboard.write(data, which);
    else clipboard.clear(which);
    return Promise.resolve();
  });
}
