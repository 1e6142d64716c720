import { randomBytes } from 'node:crypto';
import { messageOf } from '../../shared/problems';
import {
  BLANKED_SECRET,
  secretsInUse,
  type OwnSecret,
  type SecretName,
  type SecretStatus,
} from '../../shared/settings/secrets';
import type { Settings } from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import type { Keychain } from './keychain';
import type { SecretVariables } from './secret-variables';

type Slot =
  | { status: 'loading'; loaded: Promise<void> }
  /** With `isUnread` the keychain did not answer, and may well hold it. */
  | { status: 'unset'; isUnread?: boolean }
  | { status: 'keychain' | 'memory' | 'environment'; value: string };

export type SecretStorage = 'keychain' | 'memory';

/** Shorter values turn up in ordinary text by chance. */
const MIN_REDACTED_CHARS = 6;
/** An MCP server's variables also hold folders and options, which its results may rightly mention. */
const HARMLESS_VARIABLE =
  /^mcp:[^:]+:(?!.*(key|token|secret|pass|auth|cred|cookie|_(pat|pwd|dsn)(\b|_)))/i;
/** The user and password in an address. The password alone is often a plain word, such as postgres. */
const URL_LOGIN = /:\/\/([^:/@]*:[^/]+)@/;
/** The secret values in the JSON of an MCP server's sign-in. */
const SIGN_IN_FIELD = /(?<="(access_token|refresh_token|client_secret)":")[^"]+/g;

/**
 * Secrets, from the environment, the keychain or memory. A stored one belongs to the origin it was
 * entered for, so changing an address never sends the old secret to the new host.
 */
export class Secrets {
  readonly changed = new Signal();
  keychainError?: string;
  /** Goes up whenever the API key is replaced or removed. */
  keyRevision = 0;
  /** By keychain account. */
  private readonly slots = new Map<string, Slot>();
  private readonly making = new Map<OwnSecret, Promise<string>>();

  constructor(
    private readonly keychain: Keychain,
    private readonly settings: () => Settings,
    private readonly variables: SecretVariables,
  ) {}

  /** Never waits, since a locked keychain can take as long as its password prompt. */
  statuses(): Partial<Record<SecretName, SecretStatus>> {
    const accounts = [...accountsFor(this.settings())];
    return Object.fromEntries(
      accounts.map(([name, account]) => [name, this.slot(name, account).status]),
    );
  }

  /** Whether it is set, going by what has been read so far. It never asks the keychain. */
  isKnown(name: SecretName): boolean {
    const slot = this.slots.get(accountsFor(this.settings()).get(name) ?? '');
    return Boolean(this.variables[name]) || (slot !== undefined && 'value' in slot);
  }

  async get(name: SecretName): Promise<string | undefined> {
    const slot = this.slot(name, accountsFor(this.settings()).get(name));
    if (slot.status !== 'loading') return slot.status === 'unset' ? undefined : slot.value;
    await slot.loaded;
    return this.get(name);
  }

  /** Makes the secret up if there is none yet. */
  own(name: OwnSecret): Promise<string> {
    const made =
      this.making.get(name) ?? this.getOrMake(name).finally(() => this.making.delete(name));
    this.making.set(name, made);
    return made;
  }

  /** `settings` are those it will be used with, when they are not in force yet. */
  async set(
    name: SecretName,
    value: string,
    storage: SecretStorage,
    settings = this.settings(),
  ): Promise<void> {
    const account = accountsFor(settings).get(name);
    if (!account) throw new Error(`Nothing in the settings uses ${name}.`);
    if (storage === 'keychain') await this.use((keychain) => keychain.set(account, value));
    this.replace(name, account, { status: storage, value });
  }

  async remove(name: SecretName, settings = this.settings()): Promise<void> {
    const account = accountsFor(settings).get(name);
    if (!account) return;
    const isInMemory = this.slots.get(account)?.status === 'memory';
    if (!isInMemory) await this.use((keychain) => keychain.remove(account));
    this.replace(name, account, { status: 'unset' });
  }

  /** Removes the secrets of webhooks and MCP servers that were deleted or moved since `before`. */
  async prune(before: Settings): Promise<void> {
    const now = accountsFor(this.settings());
    for (const [name, account] of accountsFor(before)) {
      // A failure is reported through keychainError.
      if (name.includes(':') && now.get(name) !== account)
        await this.remove(name, before).catch(() => undefined);
    }
  }

  /** Takes in what another process, such as `sayso import`, has stored. */
  async reload(): Promise<void> {
    const key = await this.get('apiKey');
    const stored = [...this.slots].filter(([, { status }]) => status !== 'memory');
    await Promise.all(stored.map(([account, slot]) => this.load(account, () => slot)));
    if (key !== (await this.get('apiKey'))) this.keyRevision++;
    this.changed.emit();
  }

  /** Takes in one secret afresh, without waiting to be told that another process changed it. */
  async reread(name: SecretName): Promise<void> {
    await this.get(name);
    const account = accountsFor(this.settings()).get(name) ?? '';
    const slot = this.slots.get(account);
    if (slot && slot.status !== 'memory') await this.load(account, () => slot);
  }

  /** Blanks out every secret that has been used, for text that a server may have echoed one into. */
  redact(text: string): string {
    const stored = [...this.slots].flatMap(([account, slot]) => {
      if (!('value' in slot)) return undefined;
      if (account.startsWith('mcp-sign-in:')) return slot.value.match(SIGN_IN_FIELD) ?? [];
      return HARMLESS_VARIABLE.test(account) ? URL_LOGIN.exec(slot.value)?.[1] : slot.value;
    });
    // The longest go first, since one secret may be a part of another.
    return [...Object.values(this.variables), ...stored]
      .flatMap((value) => (value ? [value.trim(), value.replace(/^Bearer /, '')] : []))
      .flatMap((value) => [value, JSON.stringify(value).slice(1, -1), encodeURIComponent(value)])
      .filter((value) => value.length >= MIN_REDACTED_CHARS)
      .sort((one, other) => other.length - one.length)
      .reduce((rest, value) => rest.replaceAll(value, BLANKED_SECRET), text);
  }

  private async getOrMake(name: OwnSecret): Promise<string> {
    const isUnread = (): boolean => {
      const slot = this.slots.get(name);
      return slot?.status === 'unset' && slot.isUnread === true;
    };
    // The keychain may have been unlocked since.
    if (isUnread()) this.slots.delete(name);
    const existing = await this.get(name);
    if (existing?.trim()) return existing;
    const value = randomBytes(32).toString('hex');
    // After a failed read the keychain may still hold the real one, which must not be overwritten.
    await this.set(name, value, isUnread() ? 'memory' : 'keychain');
    return value;
  }

  private slot(name: SecretName, account: string | undefined): Slot {
    const value = this.variables[name];
    if (value) return { status: 'environment', value };
    if (!account) return { status: 'unset' };

    const slot: Slot = this.slots.get(account) ?? {
      status: 'loading',
      loaded: this.load(account, () => slot),
    };
    this.slots.set(account, slot);
    return slot;
  }

  /** Replaces the slot that `stale` gives, unless a newer value has taken its place meanwhile. */
  private async load(account: string, stale: () => Slot): Promise<void> {
    const slot = await this.use((keychain) => keychain.get(account)).then(
      (value): Slot => (value ? { status: 'keychain', value } : { status: 'unset' }),
      // It is reported through keychainError. What was read before the keychain locked still holds.
      (): Slot => ('value' in stale() ? stale() : { status: 'unset', isUnread: true }),
    );
    if (this.slots.get(account) !== stale()) return;
    this.slots.set(account, slot);
    this.changed.emit();
  }

  private async use<Result>(action: (keychain: Keychain) => Promise<Result>): Promise<Result> {
    try {
      const result = await action(this.keychain);
      this.keychainError = undefined;
      return result;
    } catch (error) {
      this.keychainError = messageOf(error);
      this.changed.emit();
      throw error;
    }
  }

  private replace(name: SecretName, account: string, slot: Slot): void {
    if (name === 'apiKey') this.keyRevision++;
    this.slots.set(account, slot);
    this.changed.emit();
  }
}

function accountsFor(settings: Settings): Map<SecretName, string> {
  return new Map(
    [...secretsInUse(settings)].map(([name, address]) => [
      name,
      URL.canParse(address) ? `${name} for ${new URL(address).origin}` : name,
    ]),
  );
}
