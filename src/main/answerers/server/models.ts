import { z } from 'zod';
import type { ListedModel } from '../../../shared/ipc/answers';
import { tryParseJson } from '../../../shared/json';
import { CONNECT_TIMEOUT_MS } from '../../../shared/limits';
import { messageOf } from '../../../shared/problems';
import { DEFAULT_ANSWER_MODEL } from '../../../shared/settings/engine';
import type { Services } from '../../services';
import { optional } from './lenient';
import { modelServer, type ModelServer } from './model-server';

/** Most lists do not say what each model is for, so this goes by name. */
const NOT_FOR_CHAT =
  /embed|rerank|minilm|whisper|transcribe|realtime|moderation|dall-e|davinci|babbage|imagen|orpheus|(^|[/_-])(bge|e5|gte|tts|audio|image|sora|veo|aqa|ocr|live|guard)([:_-]|$)/i;

const listedModel = z.object({
  id: z.string(),
  shutdown_date: optional(z.string()),
  /** Mistral's. */
  deprecation: optional(z.string()),
  capabilities: optional(
    z.object({ completion_chat: optional(z.boolean()), function_calling: optional(z.boolean()) }),
  ),
  /** OpenRouter's. */
  expiration_date: optional(z.string()),
  supported_parameters: optional(z.array(z.string())),
});
// Ollama sends null when it has no model, and Together sends a bare list.
const modelList = z.union([
  z.array(listedModel),
  z.object({ data: z.array(listedModel).nullable() }).transform(({ data }) => data ?? []),
]);

/** Every model of a server, in its own order. Rejects with a ProblemError. */
export async function listModels(
  services: Services,
  { baseUrl, credentials, failures }: Pick<ModelServer, 'baseUrl' | 'credentials' | 'failures'>,
  signal: AbortSignal,
): Promise<ListedModel[]> {
  const timeout = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  const reply = await services
    .http({ url: `${baseUrl}/models`, credentials, signal: AbortSignal.any([signal, timeout]) })
    .catch((error: unknown) => {
      signal.throwIfAborted();
      throw timeout.aborted ? failures.of('stalled') : failures.unreachable(messageOf(error));
    });
  if (!reply.ok) throw failures.ofReply(reply);
  const list = modelList.safeParse(tryParseJson(reply.text)).data;
  if (!list) throw failures.noRoute('Its list of models is not in the expected form.');

  return list.map(({ id, capabilities: can, supported_parameters: takes, ...dates }) => {
    const shutdownDate = dates.shutdown_date ?? dates.deprecation ?? dates.expiration_date;
    const isGone = Date.parse(shutdownDate ?? '') < Date.now();
    const isUnable = [
      can?.completion_chat,
      can?.function_calling,
      takes?.includes('tools'),
    ].includes(false);
    // Gemini lists "models/NAME", and is asked for NAME.
    const name = baseUrl.includes('googleapis.com') ? id.replace(/^models\//, '') : id;
    return { name, shutdownDate, canAnswer: !NOT_FOR_CHAT.test(id) && !isGone && !isUnable };
  });
}

/** The models of the server that answers, or of the Realtime service. */
export async function listModelsOf(
  services: Services,
  whose: 'answers' | 'service',
  signal: AbortSignal,
): Promise<ListedModel[]> {
  const settings = () => ({ ...services.settings(), answerUrl: '' });
  const server = await modelServer(whose === 'service' ? { ...services, settings } : services);
  return listModels(services, server, signal);
}

/** The model to use when the user has named none. */
export async function defaultModel(
  services: Services,
  server: ModelServer,
  signal: AbortSignal,
): Promise<string> {
  const isService = services.settings().answerUrl === '' && !server.preset;
  if (server.isOpenAi || isService) return DEFAULT_ANSWER_MODEL;
  const first = (await listModels(services, server, signal)).find(({ canAnswer }) => canAnswer);
  if (!first) throw server.failures.of('no-model');
  return first.name;
}
