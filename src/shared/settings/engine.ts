/** Which engine answers, and the settings of the pipeline's answerer. */
import type { ChatModel } from 'openai/resources/shared';
import { z } from 'zod';
import { baseUrl, line } from './fields';

/** What answers on OpenAI when the user has named no model. */
export const DEFAULT_ANSWER_MODEL = 'gpt-6-luna' satisfies ChatModel;

export const engineSettings = z.object({
  /** "auto" is Realtime when there is a key, and else the pipeline. */
  engine: z.enum(['auto', 'realtime', 'pipeline']),
  /** "auto" is the model when there is a key or an address, and else the built-in commands. */
  answerer: z.enum(['auto', 'model', 'commands']),
  /** Empty means the Realtime service’s address. */
  answerUrl: baseUrl,
  /** Empty means the default on OpenAI, and elsewhere the first model that the server lists. */
  answerModel: line,
  reasoningEffort: z.enum(['default', 'none', 'minimal', 'low', 'medium', 'high']),
  /** The server keeps the conversation, and each request names the response before it. */
  serverMemory: z.boolean(),
});

export const ENGINE_DEFAULTS: z.infer<typeof engineSettings> = {
  engine: 'auto',
  answerer: 'auto',
  answerUrl: '',
  answerModel: '',
  reasoningEffort: 'default',
  serverMemory: false,
};
