/** The ways in which models write a tool call, where a server has passed it on as text. */
import { isRecord, stringifyExactJson, tryParseExactJson } from '../../../shared/json';
import type { ToolInfo } from '../../../shared/tools/tool-call';
import type { ToolRequest } from '../answerer';
import { argumentsText } from '../context/messages';

export type KnownTool = Pick<ToolInfo, 'name' | 'parameters'>;

const NAME_KEYS = ['name', 'tool', 'tool_name', 'function'];
const ARGUMENT_KEYS = ['arguments', 'parameters', 'args', 'input'];
const KEYWORD_ARGUMENT =
  /\s*(\w+)\s*=\s*("(?:[^"\\]|\\.)*"|'[^'\\]*'|-?\d[\d.eE+-]*|True|False|None|true|false|null)\s*(?:,|$)/gy;
const PYTHON_WORDS: Partial<Record<string, string>> = {
  True: 'true',
  False: 'false',
  None: 'null',
};

/** Where the bracket at `start` is closed, counted past it. Undefined when it never is. */
export function endOfBrackets(text: string, start: number): number | undefined {
  let [depth, quote] = [0, ''];
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (quote) {
      if (character === '\\') at++;
      else if (character === quote) quote = '';
    } else if (`"'`.includes(character)) quote = character;
    else if ('{[('.includes(character)) depth++;
    else if ('}])'.includes(character) && --depth === 0) return at + 1;
  }
  return undefined;
}

/** The calls that `json` stands for. Undefined when it is other data. */
export function callsInJson(json: unknown, tools: KnownTool[]): ToolRequest[] | undefined {
  if (Array.isArray(json)) return allOf(json.map((each) => callsInJson(each, tools)));
  if (!isRecord(json)) return undefined;
  const inner = json.tool_calls ?? json.tool_call ?? json.function_call ?? json.function;
  if (typeof inner === 'object') return callsInJson(inner, tools);

  const nameKey = NAME_KEYS.find((key) => key in json) ?? '';
  const argumentsKey = ARGUMENT_KEYS.find((key) => key in json) ?? '';
  const name = json[nameKey];
  const isOnlyCall = Object.keys(json).every((key) =>
    [nameKey, argumentsKey, 'type', 'id'].includes(key),
  );
  if (typeof name !== 'string' || !isOnlyCall) return undefined;
  // {"name": "Ada"} is data, unless a tool has that name.
  if (!isRecord(json[argumentsKey]) && !tools.some((tool) => tool.name === name)) return undefined;
  return [{ name, arguments: argumentsText(json[argumentsKey] ?? {}) }];
}

/** Whether JSON that is no proper call was meant as one, and is not data that has a tool's name in it. */
export function resemblesCall(source: string, tools: KnownTool[]): boolean {
  const named = /["'](?:name|tool|tool_name|function)["']\s*:\s*["']([\w-]+)/.exec(source)?.[1];
  const tool = tools.find(({ name }) => name === named);
  if (!tool) return false;
  if (tryParseExactJson(source) === undefined) return true;
  const { properties } = tool.parameters;
  const own = Object.keys(isRecord(properties) ? properties : {});
  return [...ARGUMENT_KEYS, ...own].some(
    (key) => !NAME_KEYS.includes(key) && source.includes(`"${key}"`),
  );
}

/** The calls in what stood between a call's tags. Undefined unless all of it can be read. */
export function callsInBlock(block: string, tools: KnownTool[]): ToolRequest[] | undefined {
  const text = block.trim();
  const json = tryParseExactJson(text);
  if (json !== undefined) return callsInJson(json, tools);

  // <function=NAME>…</function> from Llama and Qwen, and NAME[ARGS]{…} from Mistral.
  const [, name, body = ''] =
    /^<function=([\w-]+)>(.*?)(?:<\/function>)?$/s.exec(text) ??
    /^([\w-]+)\s*(?:\[ARGS\])?\s*(\{.*\})$/s.exec(text) ??
    [];
  if (name === undefined) return callsInPython(text);
  const tool = tools.find((each) => each.name === name);
  const written = isRecord(tryParseExactJson(body)) ? body.trim() : parametersInTags(body, tool);
  return written === undefined ? undefined : [{ name, arguments: written }];
}

/** `name(key="value")`, or a list of them, with plain values only. */
export function callsInPython(source: string): ToolRequest[] | undefined {
  const text = source.replace(/^\[(.*)\]$/s, '$1');
  const calls: ToolRequest[] = [];
  const start = /[\s,]*([\w-]+)\(/y;
  while (text.slice(start.lastIndex).trim() !== '') {
    const name = start.exec(text)?.[1];
    const end = name && endOfBrackets(text, start.lastIndex - 1);
    const written = end ? keywordArguments(text.slice(start.lastIndex, end - 1).trim()) : undefined;
    if (!name || !end || written === undefined) return undefined;
    calls.push({ name, arguments: written });
    start.lastIndex = end;
  }
  return calls.length > 0 ? calls : undefined;
}

function keywordArguments(text: string): string | undefined {
  if (isRecord(tryParseExactJson(text))) return text;
  const matches = [...text.matchAll(KEYWORD_ARGUMENT)];
  if (matches.map(([all]) => all).join('') !== text) return undefined;
  const entries = matches.map(([, key = '', value = '']): [string, unknown] => [
    key,
    value.startsWith("'") ? value.slice(1, -1) : tryParseExactJson(PYTHON_WORDS[value] ?? value),
  ]);
  const isRead = entries.every(([, value]) => value !== undefined);
  return isRead ? stringifyExactJson(Object.fromEntries(entries)) : undefined;
}

/** Each <parameter=KEY> holds bare text, so the tool's schema says which values are JSON. */
function parametersInTags(body: string, tool: KnownTool | undefined): string | undefined {
  const parameter = /<parameter=([\w-]+)>\n?(.*?)\n?<\/parameter>/gs;
  if (body.replace(parameter, '').trim() !== '') return undefined;
  const properties = tool?.parameters.properties;
  const entries = [...body.matchAll(parameter)].map(
    ([, key = '', text = '']): [string, unknown] => {
      const schema = isRecord(properties) ? properties[key] : undefined;
      const isText = isRecord(schema) && [schema.type].flat().includes('string');
      return [key, isText ? text : (tryParseExactJson(text) ?? text)];
    },
  );
  return stringifyExactJson(Object.fromEntries(entries));
}

function allOf(found: (ToolRequest[] | undefined)[]): ToolRequest[] | undefined {
  const read = found.filter((calls) => calls !== undefined);
  return read.length > 0 && read.length === found.length ? read.flat() : undefined;
}
