import type { Settings } from '../settings/settings';
import { memoryNote, type Memory } from '../tools/memory';

/** What every model is told before the conversation: the user's text, the rule on language, and the memories. */
export function instructionsFor(
  { instructions, language, tools }: Settings,
  memories: readonly Memory[] = [],
): string {
  const remembered = tools.memory?.policy === 'off' ? '' : memoryNote(memories);
  return [instructions, languageRule(language), remembered].filter(Boolean).join('\n\n').trim();
}

function languageRule(code: string): string {
  if (!code) return '';
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? code;
  return `Answer in ${name} unless you are asked for another language.`;
}
