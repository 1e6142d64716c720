import { mcpSecret } from '../../../../shared/settings/secrets';
import type { McpServer } from '../../../../shared/settings/tools';
import { Signal } from '../../../../shared/signal';
import type { SourceStatus } from '../../../../shared/tools/tool-call';
import type { HttpTransport } from '../../../net/http';
import type { Services } from '../../../services';
import type { RemoteSource, Tool } from '../../tool';
import { McpSupervisor } from './mcp-supervisor';

interface RunningServer {
  /** The settings and secrets it was started with. */
  signature: string;
  supervisor?: McpSupervisor;
  /** The variables or headers that have no value yet. It is not started while there are any. */
  unset: string[];
}

/** All MCP servers, started and stopped to match the settings. */
export class McpSource implements RemoteSource {
  readonly changed = new Signal();
  private readonly entries = new Map<string, RunningServer>();
  private stopping: Promise<unknown> = Promise.resolve();
  /** Changes are applied one after another, since each waits for the keychain. */
  private applying = Promise.resolve();
  private closed = false;

  constructor(
    private readonly services: Pick<Services, 'settings' | 'secret' | 'redact'>,
    private readonly transport: HttpTransport,
  ) {}

  tools(): Tool[] {
    return this.servers.flatMap(({ id }) => this.entries.get(id)?.supervisor?.tools ?? []);
  }

  statuses(): SourceStatus[] {
    return this.servers.map(({ id }) => {
      const { supervisor, unset = [] } = this.entries.get(id) ?? {};
      if (supervisor) return supervisor.status;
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

  async close(): Promise<void> {
    this.closed = true;
    for (const id of [...this.entries.keys()]) this.stop(id);
    await this.stopping;
  }

  private get servers(): McpServer[] {
    return this.services.settings().mcpServers.filter(({ enabled }) => enabled);
  }

  private async apply(): Promise<void> {
    const { servers } = this;
    for (const id of [...this.entries.keys()]) {
      if (!servers.some((server) => server.id === id)) this.stop(id);
    }
    for (const server of servers) {
      const secrets: Record<string, string> = {};
      for (const name of server.secretNames) {
        secrets[name] = (await this.services.secret(mcpSecret(server, name))) ?? '';
      }
      const signature = JSON.stringify([server, secrets]);
      if (this.closed || this.entries.get(server.id)?.signature === signature) continue;

      this.stop(server.id);
      const unset = server.secretNames.filter((name) => !secrets[name]);
      const { transport, services, changed } = this;
      const options = {
        server,
        secrets,
        transport,
        redact: services.redact,
        onChange: () => changed.emit(),
      };
      const supervisor = unset.length === 0 ? new McpSupervisor(options) : undefined;
      this.entries.set(server.id, { signature, unset, supervisor });
      changed.emit();
    }
  }

  private stop(id: string): void {
    this.stopping = Promise.all([this.stopping, this.entries.get(id)?.supervisor?.stop()]).then(
      () => undefined,
    );
    this.entries.delete(id);
  }
}
