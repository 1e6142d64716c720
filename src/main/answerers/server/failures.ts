/** What can go wrong with a model server, in words for the user, and whether to try again. */
import { tryParseJson } from '../../../shared/json';
import { problem, ProblemError, serviceProblem, type Problem } from '../../../shared/problems';
import { API_TITLES, type ApiName } from '../../../shared/settings/engine';
import { isThisComputer } from '../../../shared/settings/service-hosts';
import type { HttpHeaders, HttpReply } from '../../net/http';
import { featureRefusedIn, readError, type OptionalFeature } from './refusals';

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
    'No API_NAME API answers at HOST',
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
  'no-pictures': ['That model cannot see pictures', 'Choose one that can in Settings.'],
  'bad-call': [
    'The model wrote a tool call that its server could not read',
    'That call did not run. Try again, or choose another model in Settings.',
  ],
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

interface Facts {
  /** Trying again may be enough. */
  passing?: boolean;
  retryAfterMs?: number;
  objectsTo?: OptionalFeature;
  /** It turned the request down, in words that name no part of it. */
  isUnexplained?: boolean;
  /** The server does not have this API, and may have the other. */
  noRoute?: boolean;
}

/** How servers say that they lack a route, when they do not say it with a 404. */
const NO_ROUTE =
  /unexpected endpoint|(unknown|unsupported|invalid|unrecognized) (request )?(url|path|route|endpoint)|(not support|unsupported).{0,40}responses|responses.{0,40}not (supported|implemented|enabled)|only supported in v1\/|not a chat model/i;

export class RequestFailure extends ProblemError {
  constructor(
    problem: Problem,
    readonly facts: Facts = {},
  ) {
    super(problem);
  }
}

/** Words the failures of the server at `baseUrl`. */
export class Failures {
  private readonly url: URL;

  constructor(
    baseUrl: string,
    private readonly redact: (text: string) => string,
    private readonly api: ApiName | 'auto',
  ) {
    this.url = new URL(baseUrl);
  }

  of(kind: keyof typeof PROBLEMS, detail?: string, facts?: Facts): RequestFailure {
    const [title, advice] = PROBLEMS[kind];
    const apiName = this.api === 'auto' ? 'Responses or Chat Completions' : API_TITLES[this.api];
    const words = {
      title: title.replace('API_NAME', apiName).replace('HOST', this.url.host),
      advice,
    };
    const more = detail ? { detail: this.redact(detail) } : {};
    return new RequestFailure({ ...words, settingsPage: 'general', ...more }, facts);
  }

  noRoute(detail: string): RequestFailure {
    return this.of('wrong-address', detail, { noRoute: true });
  }

  tooLong(advice: string, detail: string): RequestFailure {
    return new RequestFailure({ ...this.of('too-long', detail).problem, advice });
  }

  unreachable(detail: string): RequestFailure {
    const isLocal = isThisComputer(this.url.hostname);
    return this.of(isLocal ? 'not-running' : 'unreachable', detail, { passing: !isLocal });
  }

  ofReply({ status, headers, text: body }: HttpReply): RequestFailure {
    const plain = { message: body.trimStart().startsWith('<') ? '' : body.trim() };
    return this.ofError(tryParseJson(body) ?? plain, status, retryAfterMs(headers));
  }

  /** `status` is absent for an error that came in a stream. */
  ofError(body: unknown, httpStatus?: number, retryAfterMs?: number): RequestFailure {
    const error = readError(body);
    const status = httpStatus ?? error.status;
    const words = this.redact(error.message).slice(0, 500);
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
    if (/not support tool|requires --jinja|enable-auto-tool-choice|support tool use/i.test(words)) {
      return this.of('no-tools', detail);
    }
    if (error.code === 'tool_use_failed') return this.of('bad-call', detail, { passing: true });

    const objectsTo = featureRefusedIn({ ...error, message: words });
    if (objectsTo === 'older turns') return this.of('too-long', detail, { objectsTo });
    if (objectsTo === 'pictures') return this.of('no-pictures', detail, { objectsTo });
    if (is('model-gone')) return this.of('model-gone', detail);
    if (!objectsTo && (is('wrong-address') || status === 501 || NO_ROUTE.test(words))) {
      return this.noRoute(detail);
    }
    if (is('service-down') || status === 408) {
      const facts = { passing: true, retryAfterMs, objectsTo };
      return new RequestFailure(problem('service-down', detail), facts);
    }
    return this.of('refused', detail, { objectsTo, isUnexplained: !objectsTo });
  }
}

function retryAfterMs(headers: HttpHeaders): number | undefined {
  const after = headers.get('retry-after') ?? '';
  // A date is measured from the server's own clock, which ours may be far from.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const waitMs = [
    parseFloat(headers.get('retry-after-ms') ?? ''),
    /^[\d.]+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - now,
  ].find(Number.isFinite);
  return waitMs === undefined ? undefined : Math.max(0, waitMs);
}
