// The real FrontApp on a desktop that is held in memory.
import { FrontApp } from '../../src/main/front-app/front-app';

const size = { width: 800, height: 600 };
export const EDITOR = { id: 1, pid: 100, app: 'Editor', isTerminal: false, size };
export const TERMINAL = { id: 2, pid: 200, app: 'Konsole', isTerminal: true, size };
export const SAYSO = { id: 3, pid: 300, app: 'Sayso', isTerminal: false, size };

/** The test changes the fields of what this gives, as a user would change the desktop. */
export function frontAppRig(given) {
  const desk = {
    front: EDITOR,
    held: 'none',
    clipboard: 'Copied earlier',
    /** {window, text}. It is a new object after each change. */
    selection: undefined,
    takesPaste: true,
    pasteFinished: Promise.resolve(true),
    isInOwnField: true,
    pasted: [],
    reads: 0,
    ...given,
  };
  const stamps = new Map();
  const system = {
    front: async () => desk.front,
    heldKeys: async () => desk.held,
    refusal: () => desk.refusal,
    async paste(text, { app }) {
      desk.clipboard = text;
      if (desk.takesPaste) desk.pasted.push([app, text]);
      return { wasTaken: desk.takesPaste, finished: desk.pasteFinished };
    },
    async selectionStamp(window) {
      if (desk.selection?.window !== window) return undefined;
      if (!stamps.has(desk.selection)) stamps.set(desk.selection, `${stamps.size}`);
      return stamps.get(desk.selection);
    },
    async readSelection() {
      desk.reads++;
      return desk.selection.text;
    },
    close() {},
  };
  desk.frontApp = new FrontApp({
    obstacle: desk.obstacle,
    open: async () => system,
    pid: SAYSO.pid,
    clipboard: desk.systemClipboard ?? {
      writeText: async (text) => void (desk.clipboard = text),
      async save() {
        const saved = desk.clipboard;
        return async () => void (desk.clipboard = saved);
      },
    },
    typeInOwnWindow: async (text) => desk.isInOwnField && desk.pasted.push(['own', text]) > 0,
  });
  return desk;
}
