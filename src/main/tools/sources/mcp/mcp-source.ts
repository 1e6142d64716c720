import { QUESTION_TIMEOUT_MS } from '../../../../shared/limits';
import { mcpSecret } from '../../../../shared/settings/secrets';
import type { McpAddress, McpServer } from '../../../../shared/settings/tools';
import { Signal } from '../../../../shared/signal';
import type { SourceStatus } from '../../../../shared/tools/tool-call';
import type { Services } from '../../../services';
import type { SecretStorage } from '../../../settings/secrets';
import { reasonOf } from '../../../settings/user-json';
import { rejectOnAbort } from '../../reject-on-abort';
import type { RemoteSource, Tool } from '../../tool';
import { SignInNeeded, type Challenge } from './mcp-errors';
import { McpSupervisor, type SupervisorOptions } from './mcp-supervisor';
import { SignIns, type SignInSecrets } from './sign-in/sign-ins';

interface RunningServer {
  /** The settings, secrets and sign-in that it was started with. */
  signature: string;
  supervisor?: McpSupervisor;
  /** The variables or headers that have no value yet. It is not started while there are any. */
  unset: string[];
  isSignedIn: boolean;
}

/** All MCP servers, started and stopped to match the settings. */
export class McpSource implements RemoteSource {
  readonly changed = new Signal();
  private readonly entries = new Map<string, RunningServer>();
  private readonly signIns: SignIns;
  /** The sign-ins that wait for the browser, by server id. */
  private readonly waiting = new Map<string, AbortController>();
  private stopping: Promise<unknown> = Promise.resolve();
  /** Changes are applied one after another, since each waits for the keychain. */
  private applying = Promise.resolve();
  private closed = false;

  constructor(
    private readonly services: Pick<Services, 'settings' | 'secret' | 'redact' | 'transport'>,
    secrets: SignInSecrets,
  ) {
    this.signIns = new SignIns(secrets, services.transport);
  }

  tools(): Tool[] {
    return this.servers.flatMap(({ id }) => this.entries.get(id)?.supervisor?.tools ?? []);
  }

  statuses(): SourceStatus[] {
    return this.servers.map(({ id }) => {
      const { supervisor, unset = [], isSignedIn } = this.entries.get(id) ?? {};
      if (supervisor) {
        const { status } = supervisor;
        const signIn = this.waiting.has(id) ? 'waiting' : status.signIn;
        return { ...status, signIn, isSignedIn };
      }
      if (unset.length === 0) return { id, state: 'starting', toolCount: 0 };
      return {
        id,
        state: 'failed',
        toolCount: 0,
        error: `It needs a value for ${unset.join(', ')}.`,
      };
    });
  }

  async sync(): Promise<void> {
    await (this.applying = this.applying.then(() => this.apply()));
    await Promise.all(
      [...this.entries.values()].flatMap(({ supervisor }) => supervisor?.settled ?? []),
    );
  }

  restart(id: string): void {
    this.stop(id);
    void this.sync();
  }

  /**
   * The only way that a browser is opened, so only the user's own click or command may call it.
   * Gives where the tokens went, or undefined when it was cancelled. The next `sync` uses them.
   */
  async signIn(
    id: string,
    visit: (url: string) => Promise<void>,
  ): Promise<SecretStorage | undefined> {
    const server = this.addressOf(id);
    this.cancelSignIn(id);
    const controller = new AbortController();
    const timeout = AbortSignal.timeout(QUESTION_TIMEOUT_MS);
    const signal = AbortSignal.any([controller.signal, timeout]);
    this.waiting.set(id, controller);
    this.changed.emit();
    try {
      const challenge = await this.challengeOf(server, signal);
      return await this.signIns.signIn({ server, challenge, visit, signal });
    } catch (error) {
      if (controller.signal.aborted) return undefined;
      const late = `The sign-in was not finished within ${QUESTION_TIMEOUT_MS / 60_000} minutes.`;
      const reason = timeout.aborted ? late : this.services.redact(reasonOf(error)).slice(0, 500);
      throw new Error(reason, { cause: error });
    } finally {
      if (this.waiting.get(id) === controller) this.waiting.delete(id);
      this.changed.emit();
    }
  }

  cancelSignIn(id: string): void {
    this.waiting.get(id)?.abort();
  }

  async signOut(id: string): Promise<void> {
    await this.signIns.signOut(this.addressOf(id));
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const id of this.waiting.keys()) this.cancelSignIn(id);
    for (const id of [...this.entries.keys()]) this.stop(id);
    await this.stopping;
  }

  private get servers(): McpServer[] {
    return this.services.settings().mcpServers.filter(({ enabled }) => enabled);
  }

  private addressOf(id: string): McpAddress {
    const server = this.services.settings().mcpServers.find((each) => each.id === id);
    if (server?.transport === 'http') return server;
    throw new Error('Only a server at an address has a sign-in. A program takes variables.');
  }

  /** Connects once, to hear what the server wants. Undefined when it lets Sayso in as it is. */
  private async challengeOf(
    server: McpAddress,
    signal: AbortSignal,
  ): Promise<Challenge | undefined> {
    const { McpLink } = await import('./mcp-link');
    const link = new McpLink(await this.optionsFor(server));
    try {
      await Promise.race([link.open().then(() => link.listTools()), rejectOnAbort(signal)]);
      return undefined;
    } catch (error) {
      if (error instanceof SignInNeeded) return error.challenge;
      throw error;
    } finally {
      await link.close();
    }
  }

  private async optionsFor(server: McpServer): Promise<SupervisorOptions> {
    const { signIns, services, changed } = this;
    const secrets: Record<string, string> = {};
    for (const name of server.secretNames) {
      secrets[name] = (await services.secret(mcpSecret(server, name))) ?? '';
    }
    const { transport, redact } = services;
    return { server, secrets, transport, signIns, redact, onChange: () => changed.emit() };
  }

  private async apply(): Promise<void> {
    const { servers } = this;
    for (const id of [...this.entries.keys()]) {
      if (servers.some((server) => server.id === id)) continue;
      this.stop(id);
      this.cancelSignIn(id);
    }
    for (const server of servers) {
      const options = await this.optionsFor(server);
      const signIn = server.transport === 'http' ? await this.signIns.read(server) : undefined;
      const signature = JSON.stringify([server, options.secrets, signIn?.id]);
      if (this.closed || this.entries.get(server.id)?.signature === signature) continue;

      this.stop(server.id);
      const unset = server.secretNames.filter((name) => !options.secrets[name]);
      const supervisor = unset.length === 0 ? new McpSupervisor(options) : undefined;
      const isSignedIn = signIn?.grant !== undefined;
      this.entries.set(server.id, { signature, unset, supervisor, isSignedIn });
      this.changed.emit();
    }
  }

  private stop(id: string): void {
    this.stopping = Promise.all([this.stopping, this.entries.get(id)?.supervisor?.stop()]).then(
      () => undefined,
    );
    this.entries.delete(id);
  }
}
