/** The model servers that Settings offers by name. */
import type { ApiName } from './engine';

export interface ModelPreset {
  label: string;
  url: string;
  /** The API to try first. */
  api: ApiName;
  /** Where a key is made, for a service that needs one. */
  keysAt?: string;
  /** How to give the model a larger context. */
  raiseContext?: string;
}

export const MODEL_PRESETS = {
  ollama: {
    label: 'Ollama',
    url: 'http://localhost:11434/v1',
    api: 'responses',
    raiseContext:
      'Raise the context length in Ollama’s settings, or start it with OLLAMA_CONTEXT_LENGTH=16384.',
  },
  lmStudio: {
    label: 'LM Studio',
    url: 'http://localhost:1234/v1',
    api: 'responses',
    raiseContext: 'Load the model in LM Studio with a larger context length.',
  },
  llamaCpp: {
    label: 'llama.cpp',
    url: 'http://localhost:8080/v1',
    api: 'responses',
    raiseContext: 'Start llama-server with a larger context, such as --ctx-size 16384.',
  },
  openRouter: {
    label: 'OpenRouter',
    url: 'https://openrouter.ai/api/v1',
    api: 'chat',
    keysAt: 'openrouter.ai/keys',
  },
  groq: {
    label: 'Groq',
    url: 'https://api.groq.com/openai/v1',
    api: 'chat',
    keysAt: 'console.groq.com/keys',
  },
  mistral: {
    label: 'Mistral',
    url: 'https://api.mistral.ai/v1',
    api: 'chat',
    keysAt: 'console.mistral.ai',
  },
  gemini: {
    label: 'Gemini',
    url: 'https://generativelanguage.googleapis.com/v1beta/openai',
    api: 'chat',
    keysAt: 'aistudio.google.com/apikey',
  },
} satisfies Record<string, ModelPreset>;

/** The preset whose host and port `address` has. */
export function presetAt(address: string): ModelPreset | undefined {
  if (!URL.canParse(address)) return undefined;
  const host = new URL(address).host.replace(/^(127\.0\.0\.1|\[::1\]|0\.0\.0\.0)/, 'localhost');
  return Object.values(MODEL_PRESETS).find(({ url }) => new URL(url).host === host);
}
