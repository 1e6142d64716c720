import { z } from 'zod';
import { stringifyExactJson, tryParseExactJson } from '../../../shared/json';
import { CONNECT_TIMEOUT_MS } from '../../../shared/limits';
import { messageOf } from '../../../shared/problems';
import { Signal } from '../../../shared/signal';
import type { FlowiseResult } from '../../../shared/tools/results';
import type { SourceStatus } from '../../../shared/tools/tool-call';
import type { HttpReply } from '../../net/http';
import type { Services } from '../../services';
import { defineTool, type RemoteSource, type Tool } from '../tool';
import { remoteParameters, usableTools } from './remote-schema';

const ID = 'flowise';

const toolList = z.array(
  z.object({
    name: z.string(),
    description: z.string().catch(''),
    parameters: z.record(z.string(), z.unknown()).catch({}),
  }),
);
const list = z.array(z.unknown()).catch([]);
const toolReply = z.object({ output: z.unknown(), sourceDocuments: list, artifacts: list });
const errorReply = z.object({ message: z.string().optional(), error: z.string().optional() });

const MEANINGS: Partial<Record<number, string>> = {
  400: 'The chatflow id is malformed. Copy it from the chatflow’s address.',
  401: 'Flowise refused the API key. Set one in Settings, under Tools.',
  403: 'The API key may not use this chatflow. Check its workspace and permissions.',
  404: 'Flowise has no such chatflow or tool, or the chatflow has no agent with tools.',
  412: 'Flowise found a field missing from the request.',
  500: 'The tool failed inside Flowise.',
};

interface Chatflow {
  url: string;
  credentials: Record<string, string>;
}

/** The tools of one Flowise chatflow. */
export class FlowiseSource implements RemoteSource {
  readonly changed = new Signal();
  private status: SourceStatus = { id: ID, state: 'off', toolCount: 0 };
  private found: Tool[] = [];
  /** What the current listing is of, and its end. */
  private listing?: { of: string; done: Promise<void> };

  constructor(
    private readonly services: Pick<Services, 'http' | 'settings' | 'secret' | 'redact'>,
  ) {}

  tools(): Tool[] {
    return this.found;
  }

  statuses(): SourceStatus[] {
    return [this.status];
  }

  async sync(): Promise<void> {
    const chatflow = await this.chatflow();
    const of = JSON.stringify(chatflow ?? null);
    if (this.listing?.of !== of) this.listing = { of, done: this.list(chatflow, of) };
    await this.listing.done;
  }

  restart(id: string): void {
    if (id !== ID) return;
    this.listing = undefined;
    void this.sync();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private async chatflow(): Promise<Chatflow | undefined> {
    const key = (await this.services.secret('flowiseKey'))?.trim();
    const { flowiseUrl, flowiseChatflow } = this.services.settings();
    if (!flowiseUrl || !flowiseChatflow) return undefined;
    // People paste the whole address of the chatflow's page.
    const id = encodeURIComponent(flowiseChatflow.replace(/\/+$/, '').replace(/.*\//, ''));
    return {
      url: `${flowiseUrl.replace(/\/api\/v1$/, '')}/api/v1/openai-realtime/${id}`,
      credentials: key ? { Authorization: `Bearer ${key}` } : {},
    };
  }

  private async list(chatflow: Chatflow | undefined, of: string): Promise<void> {
    this.show(chatflow ? 'starting' : 'off');
    if (!chatflow) return;
    try {
      const reply = await this.services.http({
        ...chatflow,
        signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS),
      });
      const listed = read(reply, toolList);
      const { tools, leftOut } = usableTools(listed, (entry) => toolFor(entry, chatflow));
      if (this.listing?.of === of) this.show('ready', tools, leftOut);
    } catch (error) {
      if (this.listing?.of === of) this.show('failed', [], this.services.redact(messageOf(error)));
    }
  }

  private show(state: SourceStatus['state'], tools: Tool[] = [], error?: string): void {
    this.found = tools;
    this.status = { id: ID, state, toolCount: tools.length, error };
    this.changed.emit();
  }
}

function toolFor(entry: z.infer<typeof toolList>[number], chatflow: Chatflow): Tool {
  return defineTool({
    ...entry,
    ...remoteParameters(entry.parameters),
    source: 'Flowise',
    view: 'flowise',
    asks: true,
    relays: true,
    target: () => `POST ${chatflow.url}`,

    async run(inputArgs, { http, conversationId }): Promise<FlowiseResult> {
      const body = stringifyExactJson({
        chatId: conversationId(),
        toolName: entry.name,
        inputArgs,
      });
      const headers = { 'Content-Type': 'application/json' };
      const reply = await http({ ...chatflow, method: 'POST', headers, body });
      return read(reply, toolReply);
    },
  });
}

function read<Body>({ ok, status, text }: HttpReply, schema: z.ZodType<Body>): Body {
  const body = tryParseExactJson(text);
  if (!ok) {
    const { message, error } = errorReply.safeParse(body).data ?? {};
    const words = message ?? error;
    throw new Error(
      `${MEANINGS[status] ?? 'Flowise failed.'} (${status}${words ? `: ${words}` : ''})`,
    );
  }
  const parsed = schema.safeParse(body);
  if (parsed.success) return parsed.data;
  throw new Error('The reply was not Flowise’s JSON. Check the address in Settings, under Tools.');
}
