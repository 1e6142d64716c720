import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { stringifyExactJson } from '../../shared/json';
import { MAX_SAY_CHARS } from '../../shared/limits';
import { reasonOf } from '../settings/user-json';
import type { Toolbox } from '../tools/toolbox';

export interface ApiReply {
  status: number;
  body: unknown;
}

/** `action` is the method and the path. `body` is undefined when it was not JSON. */
export type Routes = (action: string, body: unknown, gone: AbortSignal) => Promise<ApiReply>;

interface RoutesOptions {
  toolbox: Pick<Toolbox, 'registry' | 'runner'>;
  conversationId: () => string;
  say: (text: string) => void;
}

export const spokenText = z
  .string()
  .trim()
  .min(1, 'There is nothing to say.')
  .max(MAX_SAY_CHARS, `The limit is ${MAX_SAY_CHARS} characters.`);

const speakBody = z.object({ text: spokenText });
const runBody = z.object({ toolName: z.string(), inputArgs: z.unknown().optional() });

export function refusal(status: number, message: string): ApiReply {
  return { status, body: { message } };
}

const NOT_JSON = refusal(400, 'The body is not valid JSON.');

/** Gabber's route for speaking, and Flowise's two for tools. */
export function apiRoutes({
  toolbox: { registry, runner },
  conversationId,
  say,
}: RoutesOptions): Routes {
  const offered = () => registry.list().filter(({ enabled }) => enabled);

  const speak = (id: string, body: unknown): ApiReply => {
    if (id !== 'current' && id !== conversationId()) {
      return refusal(
        404,
        'That session has ended or never was. Use "current" for whichever is open.',
      );
    }
    if (body === undefined) return NOT_JSON;
    const parsed = speakBody.safeParse(body);
    if (!parsed.success) return refusal(400, `Send JSON with "text". ${reasonOf(parsed.error)}`);
    say(parsed.data.text);
    return { status: 200, body: {} };
  };

  const run = async (body: unknown, gone: AbortSignal): Promise<ApiReply> => {
    if (body === undefined) return NOT_JSON;
    const parsed = runBody.safeParse(body);
    if (!parsed.success) return refusal(412, 'Send JSON with "toolName" and "inputArgs".');
    const { toolName: name, inputArgs = {} } = parsed.data;
    if (!offered().some((tool) => tool.name === name))
      return refusal(404, `No tool named "${name}" is on.`);

    const id = randomUUID();
    gone.addEventListener('abort', () => runner.cancel(id));
    const args = typeof inputArgs === 'string' ? inputArgs : stringifyExactJson(inputArgs);
    const outcome = await runner.run({ id, name, arguments: args });
    if (outcome.status !== 'done')
      return refusal(outcome.status === 'denied' ? 403 : 500, outcome.error);
    return { status: 200, body: { output: outcome.output, sourceDocuments: [], artifacts: [] } };
  };

  return async (action, body, gone) => {
    const [, sessionId] = /^POST \/v1\/realtime\/([^/]+)\/speak$/.exec(action) ?? [];
    if (sessionId) return speak(sessionId, body);
    const [, method] = /^(GET|POST) \/api\/v1\/openai-realtime\/[^/]+$/.exec(action) ?? [];
    if (method === 'POST') return run(body, gone);
    if (!method) return refusal(404, 'There is no such route.');
    return {
      status: 200,
      body: offered().map(({ name, description, parameters }) => ({
        name,
        description,
        parameters,
      })),
    };
  };
}
