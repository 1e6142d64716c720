/** Handing text over by X11's selections, of which the clipboard is one. */
import type { XEvent } from 'x11';
import { ask, type X11Connection } from './x11-connection';

const OWNER_TIMEOUT_MS = 5000;
const MAX_SELECTION_BYTES = 4 * 1024 * 1024;
/** One request holds at most 256 KiB. */
const PIECE_BYTES = 128 * 1024;
const REPLACE = 0;
const APPEND = 2;
const NEW_VALUE = 0;

export function ownerOf({ client }: X11Connection, selection: number): Promise<number> {
  return ask((reply) => client.GetSelectionOwner(selection, reply));
}

/**
 * Text that Sayso holds out to be pasted. Unlike Electron's clipboard it shows who fetches the
 * text, so the clipboard is put back only once the app has it.
 */
export class TextOffer {
  /** By target: the type that the reply is given, and its bytes. */
  private readonly forms: Map<number, [number, Buffer]>;

  constructor(
    private readonly x: X11Connection,
    private readonly selections: number[],
    text: string,
  ) {
    const { atoms } = x;
    const utf8 = Buffer.from(text);
    const latin1 = Buffer.from(text.replace(/[\u{100}-\u{10ffff}]/gu, '?'), 'latin1');
    this.forms = new Map([
      [atoms.UTF8_STRING, [atoms.UTF8_STRING, utf8]],
      [atoms['text/plain;charset=utf-8'], [atoms['text/plain;charset=utf-8'], utf8]],
      [atoms['text/plain'], [atoms['text/plain'], utf8]],
      [atoms.TEXT, [atoms.UTF8_STRING, utf8]],
      [atoms.STRING, [atoms.STRING, latin1]],
      // Clipboard managers leave what has this mark out of their history.
      [atoms['x-kde-passwordManagerHint'], [atoms.STRING, Buffer.from('secret')]],
    ]);
    x.events.listen(this.serve);
    for (const selection of selections) x.client.SetSelectionOwner(x.window, selection);
  }

  /** Whether the program that has this window asks for the text within `timeoutMs`. */
  async isFetchedBy(window: number, timeoutMs: number): Promise<boolean> {
    const isFetch = ({ name, requestor = 0, target }: XEvent): boolean =>
      name === 'SelectionRequest' &&
      this.forms.has(target) &&
      this.x.isSameProgram(requestor, window);
    return (await this.x.nextEvent(isFetch, timeoutMs)) !== undefined;
  }

  /** Says whether the clipboard was still Sayso's. */
  async withdraw(): Promise<boolean> {
    const { x } = this;
    try {
      const owners = await Promise.all(this.selections.map((selection) => ownerOf(x, selection)));
      const owned = this.selections.filter((_, index) => owners[index] === x.window);
      for (const selection of owned) x.client.SetSelectionOwner(0, selection);
      // Electron writes the clipboard over another connection, which must not overtake this.
      await ownerOf(x, x.atoms.CLIPBOARD);
      return owned.includes(x.atoms.CLIPBOARD);
    } finally {
      x.events.forget(this.serve);
    }
  }

  private readonly serve = (request: XEvent): void => {
    const { name, time, requestor, selection, target } = request;
    if (name !== 'SelectionRequest' || requestor === undefined) return;
    const { client, atoms } = this.x;
    // The oldest programs name no property.
    let property = request.property || target;
    const form = this.forms.get(target);
    if (form) {
      const [type, bytes] = form;
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = bytes.subarray(at, at + PIECE_BYTES);
        client.ChangeProperty(at === 0 ? REPLACE : APPEND, requestor, property, type, 8, piece);
      }
    } else if (target === atoms.TARGETS) {
      const targets = [atoms.TARGETS, ...this.forms.keys()];
      client.ChangeProperty(REPLACE, requestor, property, atoms.ATOM, 32, targets);
    } else property = 0;
    client.SendEvent(requestor, 0, 0, {
      name: 'SelectionNotify',
      time,
      requestor,
      selection,
      target,
      property,
    });
  };
}

/** The highlighted text, which X11 keeps apart from the clipboard. Empty when it is not text. */
export async function readPrimary(x: X11Connection): Promise<string> {
  const { client, atoms, window } = x;
  const property = atoms.SAYSO_SELECTION;
  const answer = async (matches: (event: XEvent) => boolean): Promise<XEvent> => {
    const event = await x.nextEvent(matches, OWNER_TIMEOUT_MS);
    if (event) return event;
    throw new Error('The app did not hand over its selection. It may be busy.');
  };
  const checkSize = (bytes: number): void => {
    if (bytes <= MAX_SELECTION_BYTES) return;
    throw new Error(`The selection is over the limit of ${MAX_SELECTION_BYTES / 2 ** 20} MB.`);
  };

  client.ConvertSelection(window, atoms.PRIMARY, atoms.UTF8_STRING, property);
  const notice = await answer(
    ({ name, requestor }) => name === 'SelectionNotify' && requestor === window,
  );
  if (notice.property === 0) return '';
  const first = await x.property(window, property);
  if (first.type !== atoms.INCR) {
    checkSize(first.data.length + first.bytesAfter);
    await x.property(window, property, true);
    return first.data.toString();
  }

  // A long text comes in pieces. Removing each asks for the next, and an empty one is the last.
  const pieces: Buffer[] = [];
  for (let bytes = 0; ;) {
    await Promise.all([
      answer(
        ({ name, atom, state }) =>
          name === 'PropertyNotify' && atom === property && state === NEW_VALUE,
      ),
      x.property(window, property, true),
    ]);
    const { data, bytesAfter } = await x.property(window, property);
    if (data.length === 0) break;
    checkSize((bytes += data.length + bytesAfter));
    pieces.push(data);
  }
  await x.property(window, property, true);
  return Buffer.concat(pieces).toString();
}
