import { createHash } from 'node:crypto';
import { connect } from 'node:net';
import { addAbortSignal } from 'node:stream';
import { text } from 'node:stream/consumers';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { HotkeyStatus, KeyedAnswer, KeyPurpose } from '../../shared/ipc/hotkey';

/** macOS allows a socket's path 104 bytes. */
const MAX_SOCKET_PATH_BYTES = 100;
const ANSWER_TIMEOUT_MS = 5000;
/** Before it allows a call the app lists all processes, for which Windows may take 15 seconds. */
const APPROVAL_TIMEOUT_MS = 20_000;

export type ControlMessage =
  | { type: 'say'; text: string }
  /** `at` is when the command was started, in milliseconds since 1970. */
  | { type: 'key'; key: 'down' | 'up' | 'toggle'; at: number; purpose?: KeyPurpose }
  /** Answers the approval that is on screen, as its chord does. `pid` is the command's process. */
  | { type: 'answer'; answer: KeyedAnswer; at: number; pid: number }
  /** The CLI has changed settings, secrets, timers or token counts. */
  | { type: 'reload' };

export const FROM_A_TOOL = 'A program that Sayso started cannot allow a call.';
export const NOT_RUNNING = 'Sayso is not running with this profile. Start it, then try again.';
const NO_ANSWER = 'Sayso is running, but did not answer in time. Look at its window.';

/** For a message that does not matter when no app is running on this profile. */
export async function tellApp(profile: string, message: ControlMessage): Promise<void> {
  await exchange(profile, message);
}

/** Sends the message. Gives the reason if it was not acted on. */
export async function refusalOf(
  profile: string,
  message: ControlMessage,
): Promise<string | undefined> {
  const reply = (await exchange(profile, message)) ?? '';
  return reply === 'ok\n' ? undefined : (/^refused: (.+)/.exec(reply)?.[1] ?? NOT_RUNNING);
}

/** Undefined when no app is running on this profile. */
export async function hotkeyStatusOfApp(profile: string): Promise<HotkeyStatus | undefined> {
  const reply = await exchange(profile, { type: 'hotkey-status' });
  return reply?.startsWith('{') ? (JSON.parse(reply) as HotkeyStatus) : undefined;
}

function exchange(
  profile: string,
  message: ControlMessage | { type: 'hotkey-status' },
): Promise<string | undefined> {
  const late = AbortSignal.timeout(
    message.type === 'answer' ? APPROVAL_TIMEOUT_MS : ANSWER_TIMEOUT_MS,
  );
  const socket = addAbortSignal(late, connect(addressOf(profile)));
  socket.write(`${JSON.stringify(message)}\n`);
  return text(socket).catch(() => (late.aborted ? `refused: ${NO_ANSWER}\n` : undefined));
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
