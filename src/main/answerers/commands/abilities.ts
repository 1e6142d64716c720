/** What the built-in commands say about themselves. */
import type { ToolInfo } from '../../../shared/tools/tool-call';

const ABILITIES = [
  { tool: 'current_datetime', name: 'The clock', does: 'tell the time and date anywhere' },
  { tool: 'timer', name: 'The timer', does: 'set timers and alarms' },
  { tool: 'calculator', name: 'The calculator', does: 'do arithmetic, convert units' },
  { tool: 'weather', name: 'The weather tool', does: 'get the weather' },
  { tool: 'memory', name: 'Memory', does: 'remember things' },
  { tool: 'clipboard_manager', name: 'The clipboard tool', does: 'use the clipboard' },
  {
    tool: 'rag_knowledge',
    name: 'Document search',
    does: 'search your documents',
    page: 'Knowledge',
  },
  { tool: 'web_search', name: 'Web search', does: 'search the web' },
];

export const NOT_A_COMMAND = 'That isn’t one of my built-in commands.';
export const INTRODUCTION = 'I’m Sayso, running on built-in commands.';

export function abilities(tools: ToolInfo[]): string {
  const usable = ABILITIES.filter(({ tool }) => !whyUnusable(tool, tools));
  const list = new Intl.ListFormat('en').format(usable.flatMap(({ does }) => does.split(', ')));
  const can = list ? `I can ${list}.` : 'All my tools are turned off in Settings, under Tools.';
  return `${can} For anything else, connect a model in Settings, under Assistant: add an OpenAI key, or a local server such as Ollama.`;
}

/** Undefined when the tool can be called. */
export function whyUnusable(tool: string, tools: ToolInfo[]): string | undefined {
  const info = tools.find(({ name }) => name === tool);
  if (info?.enabled) return undefined;
  const { name = tool, page = 'Tools' } = ABILITIES.find((each) => each.tool === tool) ?? {};
  return info?.policy === 'off'
    ? `${name} is turned off. You can turn it on in Settings, under Tools.`
    : `${name} is not set up yet. You can set it up in Settings, under ${page}.`;
}
