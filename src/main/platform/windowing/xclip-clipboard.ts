import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import type { SystemClipboard } from './window-system';

const NO_XCLIP =
  'On X11 the clipboard would empty when this command ends, so nothing was typed or copied. Install xclip, which keeps it, or ask the open app instead.';
const TEXT = 'UTF8_STRING';
/** xclip holds one form of what was copied. It is the first of these, or else any with a MIME type. */
const FORMS = ['x-special/gnome-copied-files', 'text/uri-list', TEXT, 'STRING', 'image/png'];
/** xclip would wait for ever for an app that hangs. */
const READ_TIMEOUT_MS = 5000;
const MAX_BYTES = 256 * 1024 * 1024;
/**
 * Electron passes its open files on to a child, and the command would not end while xclip held them.
 * This closes all but the first three, and then runs its arguments. `sh` can close none above 9.
 */
const RUN_WITHOUT_FILES =
  'for file in /proc/$$/fd/*; do fd=${file##*/}; ((fd > 2)) && exec {fd}>&-; done; exec "$@"';
const NOT_FOUND = 127;

type Selection = 'clipboard' | 'primary';

/**
 * The clipboard for a command on X11. There it lasts only as long as the program that filled it,
 * so it is filled by xclip, which stays until something else is copied.
 */
export function xclipClipboard(program = 'xclip'): SystemClipboard {
  const argumentsFor = (selection: Selection, form: string): string[] => [
    '-selection',
    selection,
    '-target',
    form,
  ];

  /** Empty when there is nothing in that form. */
  async function read(selection: Selection, form: string): Promise<Buffer> {
    const options = { encoding: 'buffer', timeout: READ_TIMEOUT_MS, maxBuffer: MAX_BYTES } as const;
    const args = ['-out', ...argumentsFor(selection, form)];
    try {
      return (await promisify(execFile)(program, args, options)).stdout;
    } catch (error) {
      if ((error as { code?: unknown }).code === 1) return Buffer.alloc(0);
      throw explained(error);
    }
  }

  async function write(selection: Selection, form: string, bytes: Buffer): Promise<void> {
    const command = [program, '-in', ...argumentsFor(selection, form)];
    // What stays behind must not hold the command's output open, nor end with its terminal.
    const child = spawn('bash', ['--norc', '-c', RUN_WITHOUT_FILES, 'bash', ...command], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
    });
    child.stdin.on('error', () => undefined).end(bytes);
    await once(child, 'exit');
    if (child.exitCode === NOT_FOUND) throw new Error(NO_XCLIP);
    if (child.exitCode !== 0) throw new Error('xclip could not fill the clipboard.');
  }

  async function save(selection: Selection): Promise<() => Promise<void>> {
    const offered = (await read(selection, 'TARGETS')).toString().split('\n');
    const form =
      FORMS.find((each) => offered.includes(each)) ?? offered.find((each) => each.includes('/'));
    if (!form) return () => Promise.resolve();
    const bytes = await read(selection, form);
    return () => write(selection, form, bytes);
  }

  return {
    readText: async () => (await read('clipboard', TEXT)).toString(),
    writeText: (text) => write('clipboard', TEXT, Buffer.from(text)),
    async save(withPrimarySelection) {
      const restores = [await save('clipboard')];
      if (withPrimarySelection) restores.push(await save('primary'));
      return async () => {
        for (const restore of restores) await restore();
      };
    },
  };
}

function explained(error: unknown): Error {
  const isAbsent = (error as { code?: unknown }).code === 'ENOENT';
  return new Error(isAbsent ? NO_XCLIP : 'xclip could not reach the clipboard.', { cause: error });
}
