import { ipcMain, type WebContents } from 'electron';
import {
  requestSchemas,
  type Replies,
  type Request,
  type RequestName,
} from '../../shared/ipc/contract';
import type { Result, Saved } from '../../shared/ipc/result';
import { messageOf, problemFrom, type ProblemKind } from '../../shared/problems';
import { isOwnPage } from '../desktop/app-origin';

type Reply<Name extends RequestName> = Replies[Name] extends undefined ? unknown : Replies[Name];

/** Answers a request from one of Sayso's own pages, once it has passed its schema. */
export function handle<Name extends RequestName>(
  name: Name,
  handler: (request: Request<Name>, sender: WebContents) => Reply<Name> | Promise<Reply<Name>>,
): void {
  ipcMain.handle(name, (event, message: unknown) => {
    if (!isOwnPage(event.senderFrame?.url)) throw new Error(`${name} came from a foreign page.`);
    return handler(requestSchemas[name].parse(message) as Request<Name>, event.sender);
  });
}

/** Makes a change, and gives its failure as a reply that the page can show. */
export async function save(change: () => void | Promise<void>): Promise<Saved> {
  try {
    await change();
    return { ok: true };
  } catch (error) {
    return { ok: false, error: messageOf(error) };
  }
}

/** Does some work, and gives its failure as a problem that the page can show. */
export async function attempt<Value>(
  work: () => Promise<Value>,
  fallback: ProblemKind,
): Promise<Result<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, problem: problemFrom(error, fallback) };
  }
}
