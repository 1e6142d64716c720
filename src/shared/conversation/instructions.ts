import type { Settings } from '../settings/settings';

/** What every model is told before the conversation: the user's text, and the rule on language. */
export function instructionsFor({ instructions, language }: Settings): string {
  return [instructions, languageRule(language)].join('\n\n').trim();
}

function languageRule(code: string): string {
  if (!code) return '';
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? code;
  return `Answer in ${name} unless you are asked for another language.`;
}
