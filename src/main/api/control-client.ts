import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { KeyedAnswer } from '../../shared/ipc/hotkey';

/** macOS allows a socket's path 104 bytes. */
const MAX_SOCKET_PATH_BYTES = 100;
const ANSWER_TIMEOUT_MS = 5000;

export type ControlMessage =
  | { type: 'say'; text: string }
  /** `at` is when the command was started, in milliseconds since 1970. */
  | { type: 'key'; key: 'down' | 'up' | 'toggle'; at: number }
  /** Answers the approval that is on screen, as its chord does. */
  | { type: 'answer'; answer: KeyedAnswer }
  /** The CLI has changed settings, secrets, timers or token counts. */
  | { type: 'reload' };

export const NOT_RUNNING = 'Sayso is not running with this profile. Start it, then try again.';

/** False when no app is running on this profile. */
export async function tellApp(profile: string, message: ControlMessage): Promise<boolean> {
  const socket = connect(addressOf(profile));
  socket.write(`${JSON.stringify(message)}\n`);
  try {
    const answer: unknown[] = await once(socket, 'data', {
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    return String(answer[0]) === 'ok\n';
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export function addressOf(profile: string, platform: string = process.platform): string {
  // On Windows "c:\me" and "C:\Me" are one folder.
  const folder = platform === 'win32' ? profile.toLowerCase() : profile;
  const name = `sayso-${createHash('sha256').update(folder).digest('hex').slice(0, 16)}`;
  if (platform === 'win32') return `\\\\.\\pipe\\${name}`;
  const own = path.join(profile, 'control.sock');
  return Buffer.byteLength(own) <= MAX_SOCKET_PATH_BYTES
    ? own
    : path.join(tmpdir(), `${name}.sock`);
}
