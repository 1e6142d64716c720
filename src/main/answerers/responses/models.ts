import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { CONNECT_TIMEOUT_MS } from '../../../shared/limits';
import { messageOf } from '../../../shared/problems';
import { DEFAULT_ANSWER_MODEL } from '../../../shared/settings/engine';
import type { Services } from '../../services';
import { modelServer, type ModelServer } from './model-server';

/** A list does not say what each model is for, so this goes by name. */
const NOT_FOR_CHAT =
  /embed|rerank|minilm|whisper|transcribe|realtime|moderation|dall-e|davinci|babbage|(^|[/_-])(bge|e5|gte|tts|audio|image|sora)([:_-]|$)/i;

const modelList = z.object({
  // Ollama sends null when it has no model.
  data: z.array(z.object({ id: z.string(), shutdown_date: z.unknown().optional() })).nullable(),
});

/** The chat models of the server in the settings, in its own order. Rejects with a ProblemError. */
export async function listModels(services: Services, signal: AbortSignal): Promise<string[]> {
  const { baseUrl, credentials, failures } = await modelServer(services);
  const timeout = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  const reply = await services
    .http({ url: `${baseUrl}/models`, credentials, signal: AbortSignal.any([signal, timeout]) })
    .catch((error: unknown) => {
      signal.throwIfAborted();
      throw timeout.aborted ? failures.of('stalled') : failures.unreachable(messageOf(error));
    });
  if (!reply.ok) throw failures.ofReply(reply);
  const list = modelList.safeParse(tryParseJson(reply.text)).data;
  if (!list) throw failures.of('wrong-address', 'Its list of models is not in the expected form.');

  return (list.data ?? [])
    .filter(({ id, shutdown_date: end }) => !NOT_FOR_CHAT.test(id) && !hasPassed(end))
    .map(({ id }) => id);
}

/** The model to use when the user has named none. */
export async function defaultModel(
  services: Services,
  { isOpenAi, failures }: ModelServer,
  signal: AbortSignal,
): Promise<string> {
  if (isOpenAi || services.settings().answerUrl === '') return DEFAULT_ANSWER_MODEL;
  const [first] = await listModels(services, signal);
  if (first === undefined) throw failures.of('no-model');
  return first;
}

function hasPassed(date: unknown): boolean {
  return typeof date === 'string' && Date.parse(date) < Date.now();
}
