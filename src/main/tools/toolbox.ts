import { Signal } from '../../shared/signal';
import type { SourceStatus } from '../../shared/tools/tool-call';
import type { Services } from '../services';
import type { Approve } from './approvals';
import { BUILTIN_TOOLS } from './builtin';
import type { Memories } from './memories';
import { ToolRegistry } from './registry';
import { ToolRunner } from './runner';
import { FlowiseSource } from './sources/flowise';
import { McpSource } from './sources/mcp/mcp-source';
import type { SignInSecrets } from './sources/mcp/sign-in/sign-ins';
import { RequestTools } from './sources/request-tools';
import { webhookTool } from './sources/webhooks';
import type { Timers } from './timers';
import type { RemoteSource, Tool } from './tool';

interface ToolboxOptions {
  services: Services;
  timers: Timers;
  memories: Memories;
  /** Whether there is a key for the service. */
  hasKey: () => boolean;
  signingSecret: () => Promise<string>;
  /** Where MCP servers' sign-ins are kept. */
  secrets: SignInSecrets;
  approve: Approve;
  /** Built-in tools that belong to another feature. */
  moreTools?: () => Tool[];
}

/** Every source of tools, behind one registry and one runner. */
export class Toolbox {
  readonly changed = new Signal();
  readonly registry: ToolRegistry;
  readonly runner: ToolRunner;
  readonly mcp: McpSource;
  private readonly requests: RequestTools;
  private readonly remotes: RemoteSource[];

  constructor(options: ToolboxOptions) {
    const { services, timers, memories, signingSecret, secrets, approve, moreTools } = options;
    const { settings } = services;
    this.requests = new RequestTools(services.http, signingSecret);
    this.mcp = new McpSource(services, secrets);
    this.remotes = [new FlowiseSource(services), this.mcp];
    for (const remote of this.remotes) remote.changed.listen(() => this.changed.emit());

    this.registry = new ToolRegistry(
      () => [
        ...BUILTIN_TOOLS.map((tool) =>
          tool.uses ? { ...tool, lacks: services.desktopAccess.lacks(tool.uses) } : tool,
        ),
        ...(moreTools?.() ?? []),
        webhookTool(settings().webhooks),
        ...this.requests.tools(settings().requestTools),
        ...this.remotes.flatMap((remote) => remote.tools()),
      ],
      settings,
      options.hasKey,
    );
    this.runner = new ToolRunner(this.registry, { ...services, timers, memories }, approve);
    this.runner.calls.changed.listen(() => this.changed.emit());
  }

  get statuses(): SourceStatus[] {
    return this.remotes.flatMap((remote) => remote.statuses());
  }

  /** Nothing in a turn waits for this: a server's tools join the list when it has answered. */
  async sync(): Promise<void> {
    await Promise.all(this.remotes.map((remote) => remote.sync()));
  }

  restart(id: string): void {
    for (const remote of this.remotes) remote.restart(id);
  }

  async close(): Promise<void> {
    await Promise.all([this.requests, ...this.remotes].map((source) => source.close()));
  }
}
