import { createReadStream } from 'node:fs';
import { Socket } from 'node:net';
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
  const isTerminal = process.env.SAYSO_TERMINAL === '1';
  if (process.send) {
    const stream = new Readable({ read: () => void process.send?.('read') });
    process.on('message', ({ input }: Relayed) => stream.push(input));
    return { stream, isTerminal };
  }
  // An installed Sayso.exe is given a file or a pipe, and Sayso.com feeds the console's lines into one.
  // That pipe stays open, and a file stream's unfinished read would hold up the exit.
  const stream = isTerminal
    ? new Socket({ fd: 0, readable: true, writable: false })
    : createReadStream('', { fd: 0 });
  return { stream, isTerminal };
}
