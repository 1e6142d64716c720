import { chmodSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import { KEY_PURPOSES, type HotkeyStatus } from '../../shared/ipc/hotkey';
import { tryParseJson } from '../../shared/json';
import { isDescendant } from '../platform/process-family';
import { addressOf, FROM_A_TOOL, type ControlMessage } from './control-client';
import { CommandKeyOrder } from './control-keys';
import { spokenText } from './routes';

const UNKNOWN_SENDER = 'Sayso could not tell which program sent this. Click Allow instead.';

const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('say'), text: spokenText }),
  z.object({
    type: z.literal('key'),
    key: z.enum(['down', 'up', 'toggle']),
    at: z.number(),
    purpose: z.enum(KEY_PURPOSES).default('talk'),
  }),
  z.object({
    type: z.literal('answer'),
    answer: z.enum(['allow', 'deny']),
    at: z.number(),
    pid: z.number(),
  }),
  z.object({ type: z.literal('hotkey-status') }),
  z.object({ type: z.literal('reload') }),
]);

/** How the CLI reaches the running app: one line each way, on a socket that only this user can open. */
export function serveControl(
  profile: string,
  hotkeyStatus: () => HotkeyStatus,
  /** Gives the reason if it refuses. */
  onMessage: (message: ControlMessage) => string | undefined,
): () => void {
  const orders = { talk: new CommandKeyOrder(), dictate: new CommandKeyOrder() };
  const address = addressOf(profile);
  const isFile = process.platform !== 'win32';
  // Only one app runs per profile, so a socket that is already there was left by a crash.
  if (isFile) rmSync(address, { force: true });

  const server = createServer((socket) => {
    const lines = createInterface({ input: socket });
    lines.on('error', () => socket.destroy());
    lines.once('line', (line) => {
      const { data } = messageSchema.safeParse(tryParseJson(line));
      if (data?.type === 'hotkey-status')
        return void socket.end(`${JSON.stringify(hotkeyStatus())}\n`);
      if (data?.type === 'key') {
        for (const key of orders[data.purpose].take(data.key, data.at)) onMessage({ ...data, key });
      } else if (data?.type === 'answer' && data.answer === 'allow') {
        // A shell tool may clear the variable that marks its programs, but they are still Sayso's.
        return void isDescendant(data.pid, process.pid).then((isOurs) => {
          if (isOurs === undefined) return void socket.end(`refused: ${UNKNOWN_SENDER}\n`);
          const refusal = isOurs ? FROM_A_TOOL : onMessage(data);
          socket.end(refusal ? `refused: ${refusal}\n` : 'ok\n');
        });
      } else if (data) {
        const refusal = onMessage(data);
        if (refusal) return void socket.end(`refused: ${refusal}\n`);
      }
      socket.end(data ? 'ok\n' : 'refused\n');
    });
  });
  server.on('error', (error) => console.error(`The CLI cannot reach this app: ${error.message}`));
  server.listen(address, () => isFile && chmodSync(address, 0o600));
  return () => server.close();
}
