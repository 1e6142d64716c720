import type { AudioTranscription } from 'openai/resources/realtime/realtime';

/**
 * OpenAI's current transcription models take a list in place of `language`. Other servers know only
 * the single one, and many of them pay no attention to the model's name.
 */
export function languageHint(
  language: string,
  model: string,
  isOpenAi: boolean,
): Pick<AudioTranscription, 'language' | 'languages'> {
  if (!language) return {};
  const takesList = isOpenAi && /^gpt-(live-)?transcribe/.test(model);
  return takesList ? { languages: [language] } : { language };
}
