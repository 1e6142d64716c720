/** Makes a request fit a small context, where a server would drop its start without a word. */
import { textOf } from '../../../shared/conversation/parts';
import type { FunctionTool } from '../function-calls';
import type { Message } from './messages';
import { startOf, tokensOfMessages, tokensOfText } from './token-estimate';

/** The shares of a context that are kept for the reply, and for results beside a long tool list. */
const REPLY_SHARE = 1 / 6;
const RESULTS_SHARE = 1 / 8;
const MAX_REPLY_TOKENS = 4096;
/** What is left of a result from an earlier turn, whose answer has the gist of it. */
const OLD_RESULT_TOKENS = 100;
const MIN_RESULT_TOKENS = 40;
const CUT = '… [The rest was cut to fit your context.]';

export interface RequestContent {
  instructions: string;
  /** The last is the present one, and starts with the question. */
  turns: Message[][];
  tools: FunctionTool[];
}

export interface FittedContent extends RequestContent {
  /** What was given up, in words for the user. */
  losses: string[];
}

export function tokensOfRequest({ instructions, turns, tools }: RequestContent): number {
  return tokensOfText(instructions) + tokensOfMessages(turns.flat()) + tokensOfTools(tools);
}

/** The most that a request may take of a context. */
export function roomIn(contextTokens: number): number {
  return contextTokens - Math.min(contextTokens * REPLY_SHARE, MAX_REPLY_TOKENS);
}

/** The instructions and the question always stay whole. Undefined when they cannot. */
export function fitContext(
  content: RequestContent,
  contextTokens: number,
): FittedContent | undefined {
  if (tokensOfRequest(content) <= roomIn(contextTokens)) return { ...content, losses: [] };
  const { instructions, turns } = content;
  const whole = turns.at(-1) ?? [];
  let room = roomIn(contextTokens) - tokensOfText(instructions);

  const least = tokensOfMessages(shorten(whole, MIN_RESULT_TOKENS));
  if (least > room) return undefined;
  const wanted = Math.min(tokensOfMessages(whole), least + contextTokens * RESULTS_SHARE);
  const tools = toolsWithin(content.tools, whole, room - wanted);
  room -= tokensOfTools(tools);

  const present = turnWithin(whole, room);
  room -= tokensOfMessages(present);
  const older = turns.slice(0, -1).map((turn) => shorten(turn, OLD_RESULT_TOKENS));
  const lastLeftOut = older.findLastIndex((turn) => (room -= tokensOfMessages(turn)) < 0);

  const losses: string[] = [];
  const toolsLeftOut = content.tools.length - tools.length;
  if (toolsLeftOut > 0) losses.push(`${toolsLeftOut} of the ${content.tools.length} tools`);
  const isCut = (message: Message): boolean => message.role === 'tool' && !whole.includes(message);
  if (present.some(isCut)) losses.push('part of a tool’s result');
  if (lastLeftOut >= 0) losses.push('the oldest turns');
  return { instructions, turns: [...older.slice(lastLeftOut + 1), present], tools, losses };
}

function tokensOfTools(tools: FunctionTool[]): number {
  return tools.reduce((sum, tool) => sum + tokensOfText(JSON.stringify(tool)), 0);
}

/** Those that the turn has called or that its question names come first, then the list's order. */
function toolsWithin(tools: FunctionTool[], turn: Message[], tokens: number): FunctionTool[] {
  const [question] = turn;
  const asked = question?.role === 'user' ? textOf(question.parts).toLowerCase() : '';
  const called = turn.flatMap((message) => (message.role === 'assistant' ? message.calls : []));
  const relevance = ({ name }: FunctionTool): number =>
    called.some((call) => call.name === name)
      ? 100
      : (name.toLowerCase().match(/[a-z]{4,}/g) ?? []).filter((word) => asked.includes(word))
          .length;

  let room = tokens;
  const kept = new Set<FunctionTool>();
  for (const tool of tools.toSorted((one, other) => relevance(other) - relevance(one))) {
    const size = tokensOfTools([tool]);
    if (size > room) continue;
    room -= size;
    kept.add(tool);
  }
  return tools.filter((tool) => kept.has(tool));
}

/** Cuts the longest results to one length, so that the short ones stay whole. */
function turnWithin(turn: Message[], tokens: number): Message[] {
  if (tokensOfMessages(turn) <= tokens) return turn;
  let [fits, tooLong] = [MIN_RESULT_TOKENS, Math.ceil(tokens) + 1];
  while (tooLong - fits > 1) {
    const middle = Math.floor((fits + tooLong) / 2);
    if (tokensOfMessages(shorten(turn, middle)) <= tokens) fits = middle;
    else tooLong = middle;
  }
  return shorten(turn, fits);
}

/** Without readable thinking, and with no result longer than `resultTokens`. */
function shorten(turn: Message[], resultTokens: number): Message[] {
  return turn.map((message) => {
    if (message.role === 'assistant' && message.thinking?.text) {
      return { ...message, thinking: undefined };
    }
    if (message.role !== 'tool' || tokensOfText(message.output) <= resultTokens) return message;
    return { ...message, output: startOf(message.output, resultTokens - tokensOfText(CUT)) + CUT };
  });
}
