/** Which engine answers, and the settings of the pipeline's answerer. */
import type { ChatModel } from 'openai/resources/shared';
import { z } from 'zod';
import { baseUrl, line } from './fields';

/** What answers on OpenAI when the user has named no model. */
export const DEFAULT_ANSWER_MODEL = 'gpt-6-luna' satisfies ChatModel;

export const apiNameSchema = z.enum(['responses', 'chat']);
export type ApiName = z.infer<typeof apiNameSchema>;
export const API_TITLES: Record<ApiName, string> = {
  responses: 'Responses',
  chat: 'Chat Completions',
};

const CONTEXT_ADVICE = 'Enter a number of tokens from 1024 up, or 0 to let Sayso find out.';

export const engineSettings = z.object({
  /** "auto" is Realtime when there is a key, and else the pipeline. */
  engine: z.enum(['auto', 'realtime', 'pipeline']),
  /** "auto" is the model when there is a key or an address, and else the built-in commands. */
  answerer: z.enum(['auto', 'model', 'commands']),
  /** Empty means the Realtime service’s address. */
  answerUrl: baseUrl,
  /** Empty means the default on OpenAI, and elsewhere the first model that the server lists. */
  answerModel: line,
  /** "auto" tries the other API when the server lacks the first, and remembers which answered. */
  answerApi: z.enum(['auto', ...apiNameSchema.options]),
  /** The size of the model's context. 0 means what the server reports. */
  contextTokens: z.coerce
    .number(CONTEXT_ADVICE)
    .int(CONTEXT_ADVICE)
    .refine((tokens) => tokens === 0 || tokens >= 1024, CONTEXT_ADVICE),
  reasoningEffort: z.enum(['default', 'none', 'minimal', 'low', 'medium', 'high']),
  /** The server keeps the conversation, and each request names the response before it. */
  serverMemory: z.boolean(),
});

export const ENGINE_DEFAULTS: z.infer<typeof engineSettings> = {
  engine: 'auto',
  answerer: 'auto',
  answerUrl: '',
  answerModel: '',
  answerApi: 'auto',
  contextTokens: 0,
  reasoningEffort: 'default',
  serverMemory: false,
};
