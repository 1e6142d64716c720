import { randomUUID } from 'node:crypto';
import { tryParseJson } from '../../../../../shared/json';
import { mcpClientSecret, mcpSignInSecret } from '../../../../../shared/settings/secrets';
import type { McpAddress } from '../../../../../shared/settings/tools';
import type { HttpTransport } from '../../../../net/http';
import type { Secrets, SecretStorage } from '../../../../settings/secrets';
import type { Challenge } from '../mcp-errors';
import type { Authorization } from './oauth';
import { storedSignInSchema, type StoredSignIn } from './stored-sign-in';

export type SignInSecrets = Pick<Secrets, 'get' | 'set' | 'remove' | 'reread'>;

/** Each server's OAuth tokens: getting, renewing and dropping them. */
export class SignIns {
  /** By server id. A refresh token may be good for one use, so requests share a renewal. */
  private readonly renewals = new Map<string, Promise<string | undefined>>();

  constructor(
    private readonly secrets: SignInSecrets,
    private readonly transport: HttpTransport,
  ) {}

  async read(server: McpAddress): Promise<StoredSignIn> {
    const text = (await this.secrets.get(mcpSignInSecret(server))) ?? '';
    const stored = storedSignInSchema.safeParse(tryParseJson(text)).data;
    return stored?.url === server.url ? stored : { url: server.url };
  }

  /** The access token, renewed first if its time is up. */
  async token(server: McpAddress): Promise<string | undefined> {
    const { grant } = await this.read(server);
    const isDue = grant?.refresh_token && (grant.expiresAt ?? Infinity) <= Date.now();
    return isDue ? this.renew(server, grant.access_token) : grant?.access_token;
  }

  /** A token to use in place of `stale`, or undefined when the user has to sign in again. */
  renew(server: McpAddress, stale: string): Promise<string | undefined> {
    const renewal =
      this.renewals.get(server.id) ??
      this.refresh(server, stale).finally(() => this.renewals.delete(server.id));
    this.renewals.set(server.id, renewal);
    return renewal;
  }

  async noteChallenge(server: McpAddress, challenge: Challenge): Promise<void> {
    await this.write({ ...(await this.reread(server)), challenge }, server);
  }

  /** `challenge` is what the server asks for right now, if anything. Gives where the tokens went. */
  async signIn(
    request: Pick<Authorization, 'server' | 'visit' | 'signal'> & { challenge?: Challenge },
  ): Promise<SecretStorage> {
    const { server } = request;
    const { authorize } = await import('./oauth');
    const before = await this.reread(server);
    const asked = [request.challenge, before.challenge];
    const challenge = {
      scope: asked.flatMap((each) => each?.scope ?? []).join(' '),
      resourceMetadataUrl: asked.find((each) => each?.resourceMetadataUrl)?.resourceMetadataUrl,
    };
    const grant = await authorize({
      ...request,
      challenge,
      earlierScope: before.grant?.scope,
      clientSecret: (await this.secrets.get(mcpClientSecret(server)))?.trim(),
      transport: this.transport,
    });
    const { resourceMetadataUrl } = challenge;
    const stored = { url: server.url, id: randomUUID(), challenge: { resourceMetadataUrl }, grant };
    return this.write(stored, server);
  }

  async signOut(server: McpAddress): Promise<void> {
    const { grant } = await this.reread(server);
    await this.secrets.remove(mcpSignInSecret(server));
    if (!grant) return;
    const { revoke } = await import('./oauth');
    // The tokens are gone from here in any case, so a service that is out of reach is no failure.
    await revoke(grant, this.transport).catch(() => undefined);
  }

  private async refresh(server: McpAddress, stale: string): Promise<string | undefined> {
    const { grant: before } = await this.reread(server);
    if (before?.access_token !== stale) return before?.access_token;
    const { refresh } = await import('./oauth');
    const grant = await refresh(before, this.transport);
    // Meanwhile the user may have signed out, or another process may have won the refresh.
    const now = await this.reread(server);
    if (now.grant?.access_token !== stale) return now.grant?.access_token;
    await this.write({ ...now, grant }, server);
    return grant?.access_token;
  }

  /** The app and the command line share one keychain entry, and either may have changed it. */
  private async reread(server: McpAddress): Promise<StoredSignIn> {
    await this.secrets.reread(mcpSignInSecret(server));
    return this.read(server);
  }

  /** With no keychain it is held in memory, since a refresh token that is dropped is lost for good. */
  private async write(stored: StoredSignIn, server: McpAddress): Promise<SecretStorage> {
    const store = async (storage: SecretStorage): Promise<SecretStorage> => {
      await this.secrets.set(mcpSignInSecret(server), JSON.stringify(stored), storage);
      return storage;
    };
    return store('keychain').catch(() => store('memory'));
  }
}
