import { createHmac } from 'node:crypto';
import { z } from 'zod';
import { stringifyExactJson } from '../../../shared/json';
import { messageOf } from '../../../shared/problems';
import type { RequestTool } from '../../../shared/settings/tools';
import type { Http, HttpReply } from '../../net/http';
import { defineTool, type CallGroup, type Tool, type ToolContext } from '../tool';
import { httpResult } from './http-result';

const EVENT_TIMEOUT_MS = 5000;
const JSON_BODY = { 'Content-Type': 'application/json' };
const TYPES = {
  string: z.string(),
  number: z.number(),
  // z.int() ends at 2^53, and ids go past it.
  integer: z
    .number()
    .refine(Number.isInteger, 'Invalid input: expected a whole number')
    .meta({ type: 'integer' }),
  boolean: z.boolean(),
  array: z.array(z.unknown()),
  object: z.looseObject({}),
};

interface ReportedResult {
  tool_call_id: string;
  tool_definition_id: string;
  /** 0 when there was no HTTP reply. */
  code: number;
  response_string: string;
}

/** Named tools that each POST to one address, by Gabber's convention, so its back ends work as they are. */
export class RequestTools {
  private readonly definitions = new WeakMap<Tool, RequestTool>();
  private readonly groups = new Map<
    string,
    { started: Promise<void>; results: ReportedResult[] }
  >();
  private readonly deliveries = new Set<Promise<void>>();

  constructor(
    private readonly http: Http,
    private readonly signingSecret: () => Promise<string>,
  ) {}

  tools(definitions: RequestTool[]): Tool[] {
    return definitions.map((definition) => {
      const fields = definition.parameters.map(({ name, description, type, required }) => {
        const field = required ? TYPES[type] : TYPES[type].optional();
        return [name, description ? field.describe(description) : field] as const;
      });
      const tool = defineTool({
        name: definition.name,
        description: definition.description,
        schema: z.object(Object.fromEntries(fields)),
        source: 'Web requests',
        view: 'http',
        asks: true,
        grouped: true,
        relays: true,
        target: () => `POST ${definition.url}`,
        run: (args, context) => this.run(definition, args, context),
      });
      this.definitions.set(tool, definition);
      return tool;
    });
  }

  /** Waits for events that are still on their way. */
  async close(): Promise<void> {
    await Promise.all(this.deliveries);
  }

  private async run(
    definition: RequestTool,
    args: unknown,
    context: ToolContext,
  ): Promise<unknown> {
    const { group } = context;
    const callId = group.members[group.index]?.id ?? '';
    const session = context.conversationId();
    const report = this.reporter(group, session, context.settings().eventsUrl);
    const about = { tool_call_id: callId, tool_definition_id: definition.id };

    let reply: HttpReply;
    try {
      const body = stringifyExactJson(args);
      const details = {
        'Tool-Call-Id': callId,
        'Tool-Call-Group-Id': group.id,
        'Tool-Call-Group-Index': `${group.index}`,
        'Tool-Call-Group-Length': `${group.members.length}`,
        'Tool-Definition-Id': definition.id,
        'Tool-Definition-Name': definition.name,
        'Realtime-Session-Id': session,
      };
      const named = Object.entries(details).map(
        ([name, value]) => [`X-Gabber-${name}`, value] as const,
      );
      reply = await context.http({
        url: definition.url,
        method: 'POST',
        headers: { ...JSON_BODY, ...Object.fromEntries(named) },
        credentials: { 'X-Gabber-Body-Signature': await this.sign(body) },
        body,
      });
    } catch (error) {
      report({ ...about, code: 0, response_string: messageOf(error) });
      throw error;
    }
    report({ ...about, code: reply.status, response_string: reply.text });
    return httpResult(definition.name, reply);
  }

  /** Tells the events URL when the group's first call starts, and when its last has its result. */
  private reporter(
    group: CallGroup,
    session: string,
    url: string,
  ): (result: ReportedResult) => void {
    const payload = {
      realtime_session: session,
      group: group.id,
      tool_calls: group.members.map(({ id, tool, args }) => ({
        id,
        tool_definition_id: this.definitions.get(tool)?.id,
        function: { name: tool.name, arguments: args },
      })),
    };
    const state = this.groups.get(group.id) ?? {
      started: this.deliver(url, { type: 'tool.calls_started', payload }),
      results: [],
    };
    this.groups.set(group.id, state);

    return (result) => {
      state.results[group.index] = result;
      if (Object.keys(state.results).length < group.members.length) return;
      this.groups.delete(group.id);
      const finished = { ...payload, tool_call_results: state.results };
      void this.deliver(url, { type: 'tool.calls_finished', payload: finished }, state.started);
    };
  }

  /** No call waits for this, and it never rejects. */
  private deliver(
    url: string,
    event: { type: string; payload: unknown },
    after?: Promise<void>,
  ): Promise<void> {
    const send = async (): Promise<void> => {
      if (!url) return;
      await after;
      const body = stringifyExactJson(event);
      const credentials = { 'X-Webhook-Signature': await this.sign(body) };
      const signal = AbortSignal.timeout(EVENT_TIMEOUT_MS);
      const reply = await this.http({
        url,
        method: 'POST',
        headers: JSON_BODY,
        credentials,
        body,
        signal,
      });
      if (!reply.ok) throw new Error(`it answered ${reply.status}`);
    };
    const delivery = send()
      .catch((error: unknown) =>
        console.error(`The events URL missed ${event.type}: ${messageOf(error)}`),
      )
      .finally(() => this.deliveries.delete(delivery));
    this.deliveries.add(delivery);
    return delivery;
  }

  private async sign(body: string): Promise<string> {
    return createHmac('sha256', await this.signingSecret())
      .update(body)
      .digest('hex');
  }
}
