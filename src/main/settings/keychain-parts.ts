import { randomBytes } from 'node:crypto';
import type { Keychain } from './keychain';

/** What stands in the place of a long secret: the id of its set of parts, and their number. */
const INDEX = /^sayso-parts:([\da-f]{8}):(\d{1,4})$/;
/** Far more than any token needs, and few enough not to fill the keychain. */
const MAX_PARTS = 64;

/**
 * Stores what is too long for one entry in several. A secret that fits is stored as it is. The old
 * secret stays whole until every part of the new one is written.
 */
export function inParts(keychain: Keychain, maxBytes: number): Keychain {
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const done = last.then(work, work);
    last = done;
    return done;
  };

  const removeAll = async (accounts: string[]): Promise<void> => {
    for (const account of accounts) await keychain.remove(account);
  };

  async function read(account: string, stored: string | undefined): Promise<string | undefined> {
    const accounts = partAccounts(account, stored);
    if (accounts.length === 0) return stored;
    const parts = await Promise.all(accounts.map((part) => keychain.get(part)));
    if (!parts.includes(undefined)) return parts.join('');
    // Another process may have replaced the secret meanwhile.
    const newer = await keychain.get(account);
    if (newer !== stored) return read(account, newer);
    throw new Error(`A part of "${account}" is missing from the keychain. Enter it again.`);
  }

  async function write(account: string, secret: string): Promise<void> {
    const fits = Buffer.byteLength(secret) <= maxBytes && !INDEX.test(secret);
    const parts = fits ? [] : split(secret, maxBytes);
    if (parts.length > MAX_PARTS) {
      throw new Error(`A secret can have at most ${(MAX_PARTS * maxBytes) / 1024} KB.`);
    }
    const stored = fits ? secret : `sayso-parts:${randomBytes(4).toString('hex')}:${parts.length}`;
    const old = partAccounts(account, await keychain.get(account));
    const fresh = partAccounts(account, stored);
    try {
      for (const [index, part] of fresh.entries()) await keychain.set(part, parts[index] ?? '');
      await keychain.set(account, stored);
    } catch (error) {
      await removeAll(fresh).catch(() => undefined);
      throw error;
    }
    await removeAll(old);
  }

  return {
    get: (account) => inTurn(async () => read(account, await keychain.get(account))),
    set: (account, secret) => inTurn(() => write(account, secret)),
    remove: (account) =>
      inTurn(async () =>
        removeAll([account, ...partAccounts(account, await keychain.get(account))]),
      ),
  };
}

function partAccounts(account: string, stored = ''): string[] {
  const [, id = '', count = 0] = INDEX.exec(stored) ?? [];
  return Array.from({ length: Number(count) }, (_, index) => `${account} part ${id}.${index + 1}`);
}

/** Never inside a character, since each part has to be valid UTF-8 by itself. */
function split(text: string, maxBytes: number): string[] {
  const parts: string[] = [];
  for (let rest = text; rest !== '';) {
    const { read } = new TextEncoder().encodeInto(rest, new Uint8Array(maxBytes));
    parts.push(rest.slice(0, read));
    rest = rest.slice(read);
  }
  return parts;
}
