/** What can go wrong with a model server, in words for the user, and whether to try again. */
import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { problem, ProblemError, serviceProblem, type Problem } from '../../../shared/problems';
import type { HttpReply } from '../../net/http';

const PROBLEMS = {
  'not-running': [
    'No model server is running at HOST',
    'Start Ollama, LM Studio or llama.cpp, or check the address in Settings.',
  ],
  unreachable: [
    'HOST cannot be reached',
    'Check your network connection, your proxy and the address in Settings, then try again.',
  ],
  'wrong-address': [
    'No Responses API answers at HOST',
    'Check the address in Settings: it usually ends in /v1. An older local server may need an update.',
  ],
  'bad-key': [
    'HOST refused the API key',
    'It may be missing, mistyped or revoked. Enter this endpoint’s key in Settings.',
  ],
  'no-model': [
    'HOST has no chat model',
    'Download or load one on the server, or enter a model’s name in Settings.',
  ],
  'model-gone': [
    'HOST does not have that model',
    'Choose another in Settings, or download it on the server if it is your own.',
  ],
  'no-tools': ['That model cannot use tools', 'Choose one that can in Settings.'],
  'too-long': [
    'The request is too long for that model',
    'Give the model a larger context, turn some tools off, or choose another model in Settings.',
  ],
  refused: ['HOST refused the request', 'Check the model and the reasoning effort in Settings.'],
  stalled: ['HOST stopped answering', 'Try again, or choose a smaller model in Settings.'],
  broken: ['The reply from HOST broke off', 'Check the connection and the server, then try again.'],
  endless: ['The reply from HOST is too long', 'Try again, or choose another model in Settings.'],
  empty: ['The model gave no answer', 'Try again, or choose another model in Settings.'],
} satisfies Record<string, [title: string, advice: string]>;

/** A part of a request that a server may turn down, and that Sayso can do without. */
export type OptionalFeature = 'memory' | 'encryption' | 'effort' | 'strictness' | 'older turns';

const EXTRAS: [OptionalFeature, RegExp][] = [
  ['older turns', /context.(length|size|window)|too many tokens|prompt is too long/i],
  ['memory', /previous.response|\bstore\b|response with id.*not found/i],
  ['encryption', /encrypted.content|^include\b/i],
  ['effort', /reasoning[._ ]effort|^reasoning\b|'reasoning'|not support thinking|think value/i],
  ['strictness', /invalid_function_parameters|invalid schema|\bstrict\b/i],
];

export class RequestFailure extends ProblemError {
  constructor(
    problem: Problem,
    readonly facts: { passing?: boolean; retryAfterMs?: number; objectsTo?: OptionalFeature } = {},
  ) {
    super(problem);
  }
}

const text = z.coerce.string().nullish();
const errorFields = z.object({ message: text, type: text, code: text, param: text });
/** Ollama and LM Studio send a bare string, and vLLM and an `error` event leave off the wrapper. */
const errorBody = z.union([
  z.object({ error: errorFields }).transform(({ error }) => error),
  z.object({ error: z.string() }).transform(({ error }) => ({ message: error })),
  errorFields,
]);

/** Words the failures of the server at `baseUrl`. */
export class Failures {
  private readonly url: URL;

  constructor(
    baseUrl: string,
    private readonly redact: (text: string) => string,
  ) {
    this.url = new URL(baseUrl);
  }

  of(
    kind: keyof typeof PROBLEMS,
    detail?: string,
    facts?: RequestFailure['facts'],
  ): RequestFailure {
    const [title, advice] = PROBLEMS[kind];
    const words = { title: title.replace('HOST', this.url.host), advice };
    const more = detail ? { detail: this.redact(detail) } : {};
    return new RequestFailure({ ...words, settingsPage: 'general', ...more }, facts);
  }

  unreachable(detail: string): RequestFailure {
    const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(this.url.hostname);
    return this.of(isLocal ? 'not-running' : 'unreachable', detail, { passing: !isLocal });
  }

  ofReply({ status, headers, text: body }: HttpReply): RequestFailure {
    const plain = { message: body.trimStart().startsWith('<') ? '' : body.trim() };
    return this.ofError(tryParseJson(body) ?? plain, status, retryAfterMs(headers));
  }

  /** `status` is absent for an error that came in a stream. */
  ofError(body: unknown, status?: number, retryAfterMs?: number): RequestFailure {
    const error: z.infer<typeof errorFields> = errorBody.safeParse(body).data ?? {};
    const words = this.redact(error.message ?? '').slice(0, 500);
    const detail = `${words}${status ? ` (HTTP ${status})` : ''}`.trim();
    const general = serviceProblem({ ...error, status, message: detail });
    const is = (kind: Parameters<typeof problem>[0]): boolean =>
      general.title === problem(kind).title;

    if (is('bad-key')) return this.of('bad-key', general.detail);
    if (is('not-allowed') || is('no-quota') || is('no-network')) return new RequestFailure(general);
    if (is('rate-limit')) {
      const seconds = Math.ceil((retryAfterMs ?? 0) / 1000);
      const advice = seconds > 1 ? `Try again in ${seconds} seconds.` : general.advice;
      return new RequestFailure({ ...general, advice }, { passing: true, retryAfterMs });
    }
    if (/not support tools|requires --jinja/i.test(words)) return this.of('no-tools', detail);

    const about = `${error.param ?? ''} ${error.code ?? ''} ${error.type ?? ''} ${words}`;
    const objectsTo = EXTRAS.find(([, pattern]) => pattern.test(about))?.[0];
    if (objectsTo === 'older turns') return this.of('too-long', detail, { objectsTo });
    if (is('model-gone')) return this.of('model-gone', detail);
    if (is('wrong-address') || status === 501)
      return this.of('wrong-address', detail, { objectsTo });
    if (is('service-down') || status === 408) {
      const facts = { passing: true, retryAfterMs, objectsTo };
      return new RequestFailure(problem('service-down', detail), facts);
    }
    return this.of('refused', detail, { objectsTo });
  }
}

function retryAfterMs(headers: Headers): number | undefined {
  const after = headers.get('retry-after') ?? '';
  // A date is measured from the server's own clock, which ours may be far from.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const waitMs = [
    parseFloat(headers.get('retry-after-ms') ?? ''),
    /^[\d.]+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - now,
  ].find(Number.isFinite);
  return waitMs === undefined ? undefined : Math.max(0, waitMs);
}
