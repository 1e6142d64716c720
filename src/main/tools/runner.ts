import { hasLongNumber, stringifyExactJson, tryParseExactJson } from '../../shared/json';
import { MAX_OUTPUT_BYTES, MAX_RESPONSE_BYTES } from '../../shared/limits';
import { messageOf } from '../../shared/problems';
import { BLANKED_SECRET } from '../../shared/settings/secrets';
import {
  failure,
  type HttpEndpoint,
  type ToolCall,
  type ToolOutcome,
} from '../../shared/tools/tool-call';
import type { NotedApp } from '../front-app/front-app';
import type { Services } from '../services';
import { Denied, type Approve } from './approvals';
import { parseArguments } from './arguments';
import { CallGroups } from './call-groups';
import type { ToolRegistry } from './registry';
import { rejectOnAbort } from './reject-on-abort';
import { RunningCalls } from './running-calls';
import { WithPictures, type GroupedCall, type ToolContext } from './tool';

const MAX_ERROR_CHARS = 2000;
const CANCELLED = new Error('The user cancelled this call.');
const NOT_NOTED: NotedApp = { unknown: 'This tool does not work with other apps.' };

type OnRequest = (endpoint: HttpEndpoint) => void;

/** The one way a tool is run. It never throws: every call gets exactly one outcome. */
export class ToolRunner {
  readonly calls = new RunningCalls();
  private readonly running = new Map<string, AbortController>();
  private readonly groups = new CallGroups();

  constructor(
    private readonly registry: ToolRegistry,
    private readonly services: Services & Pick<ToolContext, 'timers' | 'memories'>,
    private readonly approve: Approve,
  ) {}

  async run(call: ToolCall, onRequest?: OnRequest): Promise<ToolOutcome> {
    const controller = new AbortController();
    const { signal } = controller;
    const enter = this.groups.join(signal, call.group);
    let started: number | undefined;
    const elapsed = (): number => (started === undefined ? 0 : performance.now() - started);
    this.running.set(call.id, controller);

    try {
      const { timeoutSeconds, notedApp, ...member } = await this.admit(call, signal).catch(
        (error: unknown) => {
          void enter();
          throw error;
        },
      );
      const group = await Promise.race([enter(member), rejectOnAbort(signal)]);
      signal.throwIfAborted();

      // The clock starts here, so waiting for approval does not count.
      started = performance.now();
      this.calls.begin(call.id, timeoutSeconds * 1000, () => {
        controller.abort(
          new Error(`${call.name} took longer than ${timeoutSeconds} s and was stopped.`),
        );
      });
      const http = this.http(signal, onRequest);
      const context = { ...this.services, signal, group, http, callId: call.id, calls: this.calls };
      // Raced, so that a tool which ignores its signal cannot hold up the reply.
      const result = await Promise.race([
        rejectOnAbort(signal),
        (async () => await member.tool.run(member.args, { ...context, notedApp }))(),
      ]);
      const { redact } = this.services;
      if (!(result instanceof WithPictures)) return success(result ?? null, redact, elapsed());
      return { ...success(result.result, redact, elapsed()), pictures: result.pictures };
    } catch (error) {
      const status =
        error === CANCELLED ? 'cancelled' : error instanceof Denied ? 'denied' : 'failed';
      const message = this.services.redact(messageOf(error)).slice(0, MAX_ERROR_CHARS);
      return failure(status, message, elapsed());
    } finally {
      this.calls.end(call.id);
      this.running.delete(call.id);
    }
  }

  cancel(id: string): void {
    this.running.get(id)?.abort(CANCELLED);
  }

  cancelAll(): void {
    for (const id of this.running.keys()) this.cancel(id);
  }

  /** Throws unless the tool exists, the arguments fit it, and the user allows the call. */
  private async admit(
    call: ToolCall,
    signal: AbortSignal,
  ): Promise<GroupedCall & { timeoutSeconds: number; notedApp: NotedApp }> {
    const { tool, info } = this.registry.get(call.name);
    const args = parseArguments({ tool, info }, call.arguments);
    const asksEachTime = tool.mustAsk?.(args, call.userWords ?? '') || undefined;
    const asksNow =
      (info.policy === 'ask-some' && typeof tool.asks === 'function' && tool.asks(args)) ||
      asksEachTime;
    // Before approval, during which another turn may begin.
    const { frontApp } = this.services;
    const notedApp = tool.uses ? await frontApp.forCall(call.isInTurn) : NOT_NOTED;
    const app = tool.uses && frontApp.otherWindow(notedApp)?.app;
    signal.throwIfAborted();
    const member = { id: call.id, tool, args, notedApp, timeoutSeconds: info.timeoutSeconds };
    if (info.policy !== 'ask' && !asksNow) return member;

    const shown = { arguments: stringifyExactJson(args, 2), target: tool.target?.(args, app) };
    const intent = tool.intent?.(args);
    await this.approve({ id: call.id, name: call.name, intent, asksEachTime, ...shown }, signal);
    // It may have been turned off, deleted, moved or restarted while the prompt was up.
    const now = this.registry.get(call.name).tool;
    if (now.target?.(args, app) === shown.target) return { ...member, tool: now };
    throw new Error(`${call.name} was changed while it waited for approval, so it did not run.`);
  }

  private http(signal: AbortSignal, onRequest?: OnRequest): ToolContext['http'] {
    return async (request) => {
      // The query is left off, since some services take their key there.
      onRequest?.({ method: request.method ?? 'GET', url: request.url.replace(/[?#].*/s, '') });
      const reply = await this.services.http({ ...request, signal });
      // An echoed Basic header holds the password in a form that `redact` would not know.
      const basic = /^Basic (.+)/.exec(request.credentials?.Authorization ?? '')?.[1];
      const text = basic ? reply.text.replaceAll(basic, BLANKED_SECRET) : reply.text;
      // Tools quote the start of a refusal, and a secret that was cut in two would not be known.
      return { ...reply, text: reply.ok ? text : this.services.redact(text) };
    };
  }
}

function success(
  value: unknown,
  redact: (text: string) => string,
  durationMs: number,
): Extract<ToolOutcome, { status: 'done' }> {
  const whole = redact(typeof value === 'string' ? value : stringifyExactJson(value));
  const bytes = Buffer.byteLength(whole);
  if (bytes > MAX_RESPONSE_BYTES) {
    throw new Error(`The result is over the limit of ${MAX_RESPONSE_BYTES / 2 ** 20} MB.`);
  }
  // Through JSON, so the panel shows what the model got and the result can cross IPC.
  const parsed = typeof value === 'string' ? whole : (tryParseExactJson(whole) ?? whole);
  // Only as text do long numbers get through IPC and into the history.
  const result = hasLongNumber(parsed) ? whole : parsed;
  const truncated = bytes > MAX_OUTPUT_BYTES;
  const output = truncated ? cut(whole, bytes) : whole;
  return { status: 'done', result, output, truncated, durationMs };
}

function cut(whole: string, bytes: number): string {
  const note = `\n[Cut here. The whole result is ${bytes} bytes, and the user can see it on screen.]`;
  // encodeInto stops before a character that would not fit whole.
  const room = new Uint8Array(MAX_OUTPUT_BYTES - note.length);
  return whole.slice(0, new TextEncoder().encodeInto(whole, room).read) + note;
}
