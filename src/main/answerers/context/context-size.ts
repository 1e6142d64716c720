/** Asks a server of the user's own how large the model's context is. Each has its own route. */
import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { MODEL_PRESETS } from '../../../shared/settings/model-presets';
import type { Http } from '../../net/http';
import type { ModelServer } from '../server/model-server';

export const OLLAMA_DEFAULT_TOKENS = 4096;
const ASK_MS = 3000;
const LOAD_MS = 120_000;

export interface ContextSize {
  tokens: number;
  /** How to raise it. */
  advice: string;
}

const tokens = z.int().positive().optional().catch(undefined);
const ollamaLoaded = z.object({
  models: z.array(z.object({ name: z.string(), context_length: tokens })).nullable(),
});
const llamaCppProps = z.object({ default_generation_settings: z.object({ n_ctx: tokens }) });
const modelList = z.object({
  data: z.array(
    z.object({
      id: z.string(),
      owned_by: z.unknown().optional(),
      loaded_context_length: tokens,
      max_model_len: tokens,
    }),
  ),
});

export function contextAdvice({ preset }: ModelServer): string {
  return (
    preset?.raiseContext ?? 'Give the model a larger context on its server, or choose another.'
  );
}

/** Undefined when the server does not say. Never rejects. */
export async function askContextSize(
  http: Http,
  server: ModelServer,
  model: string,
  signal: AbortSignal,
): Promise<ContextSize | undefined> {
  const { baseUrl, credentials, preset, isOpenAi } = server;
  // A hosted service refuses what is too long, and drops nothing in silence.
  if (isOpenAi || preset?.keysAt) return undefined;
  const root = baseUrl.replace(/\/v1$/, '');
  const ask = (url: string, body?: string): Promise<unknown> =>
    http({
      url,
      credentials,
      ...(body && { method: 'POST', headers: { 'Content-Type': 'application/json' }, body }),
      signal: AbortSignal.any([signal, AbortSignal.timeout(body ? LOAD_MS : ASK_MS)]),
    }).then(
      ({ ok, text }) => (ok ? tryParseJson(text) : undefined),
      () => undefined,
    );
  const [loaded, props, lmStudio, list] = await Promise.all(
    [`${root}/api/ps`, `${root}/props`, `${root}/api/v0/models`, `${baseUrl}/models`].map((url) =>
      ask(url),
    ),
  );
  const isModel = (name: string): boolean => name === model || name === `${model}:latest`;
  const entryIn = (json: unknown) =>
    modelList.safeParse(json).data?.data.find(({ id }) => isModel(id));
  const sized = (size: number | undefined, advice: string): ContextSize | undefined =>
    size === undefined ? undefined : { tokens: size, advice };

  const isOllama =
    ollamaLoaded.safeParse(loaded).success ||
    entryIn(list)?.owned_by === 'library' ||
    preset === MODEL_PRESETS.ollama;
  if (isOllama) {
    if (/[:-]cloud$/.test(model)) return undefined;
    const running = (json: unknown) =>
      ollamaLoaded.safeParse(json).data?.models?.find(({ name }) => isModel(name));
    let found = running(loaded);
    if (!found && loaded) {
      // Ollama settles the size when it loads a model, which a request with no prompt makes it do.
      await ask(`${root}/api/generate`, JSON.stringify({ model, stream: false }));
      found = running(await ask(`${root}/api/ps`));
    }
    return sized(found?.context_length ?? OLLAMA_DEFAULT_TOKENS, MODEL_PRESETS.ollama.raiseContext);
  }
  const llamaCpp = llamaCppProps.safeParse(props).data?.default_generation_settings.n_ctx;
  return (
    sized(llamaCpp, MODEL_PRESETS.llamaCpp.raiseContext) ??
    sized(entryIn(lmStudio)?.loaded_context_length, MODEL_PRESETS.lmStudio.raiseContext) ??
    sized(entryIn(list)?.max_model_len, contextAdvice(server))
  );
}
