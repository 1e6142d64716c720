import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { isatty } from 'node:tty';

export interface StandardInput {
  stream: Readable;
  isTerminal: boolean;
}

/** What scripts/setup/electron-launch.js answers to "read". Null is the end of the input. */
interface Relayed {
  input: string | null;
}

/** On Windows, Electron's `process.stdin` is always at its end. */
export function openStandardInput(platform: string): StandardInput {
  if (platform !== 'win32') return { stream: process.stdin, isTerminal: isatty(0) };
  // An installed Sayso.exe has no launcher. It is not given the console, but it is given a pipe.
  if (!process.send) return { stream: createReadStream('', { fd: 0 }), isTerminal: false };

  const stream = new Readable({ read: () => void process.send?.('read') });
  process.on('message', ({ input }: Relayed) => stream.push(input));
  return { stream, isTerminal: process.env.SAYSO_TERMINAL === '1' };
}
