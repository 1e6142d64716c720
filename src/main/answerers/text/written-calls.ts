import { tryParseExactJson } from '../../../shared/json';
import type { ToolRequest } from '../answerer';
import {
  callsInBlock,
  callsInJson,
  callsInPython,
  endOfBrackets,
  type KnownTool,
} from './call-syntax';
import { isMention, Markers } from './markers';

/** What starts a call, and what ends it. With no such end, the call takes the rest of the text. */
const TAGS = new Map([
  ...['tool_call', 'tool_calls', 'function_call', 'function_calls', 'TOOLCALL'].map(
    (name) => [`<${name}>`, `</${name}>`] as const,
  ),
  ['<function=', '</function>'],
  ['<invoke name=', '</invoke>'],
  ['[TOOL_REQUEST]', '[END_TOOL_REQUEST]'],
  ['[TOOL_CALLS]', '[TOOL_CALLS]'],
  ['<|python_tag|>', '<|eom_id|>'],
  ['<|tool_call_start|>', '<|tool_call_end|>'],
  ['<|tool_call>', '<tool_call|>'],
  ['<|tool_call|>', '<|/tool_call|>'],
  ['<|tool_calls_section_begin|>', '<|tool_calls_section_end|>'],
  ['<｜tool▁calls▁begin｜>', '<｜tool▁calls▁end｜>'],
  ['<|channel|>commentary to=', '<|call|>'],
]);
const FENCE = '```';
const JSON_STARTS = ['{', '[{', '[\n', '[ {'];

/** A stretch of text that is, or is not, meant as calls. `calls` is absent when they are unreadable. */
type Stretch = { end: number } & (
  { isCall: false } | { isCall: true; isTagged: boolean; calls?: ToolRequest[] }
);

/** Keeps tool calls that a model wrote as text out of its reply, and reads them. */
export class WrittenCalls {
  /** The reply had a call in it. */
  wasFound = false;
  /** The calls, when the model clearly meant to make them and all of them could be read. */
  calls: ToolRequest[] = [];
  private readonly markers: Markers;
  private held = '';
  private shown = '';
  /** Something may be a call, which only the whole text can settle. */
  private isHolding = false;

  constructor(private readonly tools: KnownTool[]) {
    const python = tools.flatMap(({ name }) => [`${name}(`, `[${name}(`]);
    this.markers = new Markers([...TAGS.keys(), FENCE, ...JSON_STARTS, ...python]);
  }

  /** Gives what can now be shown. */
  add(text: string): string {
    this.held += text;
    if (this.isHolding) return '';
    const found = this.markers.find(this.held);
    this.isHolding = found !== undefined;
    const safe = this.held.slice(0, found?.at ?? this.markers.safeLength(this.held));
    this.held = this.held.slice(safe.length);
    this.shown += safe;
    return safe;
  }

  /** Gives the rest of the reply, less its calls. */
  end(): string {
    const text = this.held;
    const calls: ToolRequest[] = [];
    let [rest, from, isClear] = ['', 0, true];
    const keep = (end: number): void => {
      const words = text.slice(from, end);
      // Words after a call make it an example or a quotation.
      if (this.wasFound && hasWords(words)) isClear = false;
      if (!this.wasFound || hasWords(words)) rest += words;
      from = end;
    };
    for (let found; (found = this.markers.find(text, from));) {
      keep(found.at);
      const stretch = this.read(text, found.at, found.marker);
      if (!stretch.isCall) {
        keep(stretch.end);
        continue;
      }
      // So do words before one that has no tags.
      if (!stretch.calls || (!stretch.isTagged && hasWords(this.shown + rest))) isClear = false;
      calls.push(...(stretch.calls ?? []));
      [this.wasFound, from] = [true, stretch.end];
    }
    keep(text.length);
    if (isClear) this.calls = calls;
    return rest;
  }

  private read(text: string, at: number, marker: string): Stretch {
    const after = at + marker.length;
    const closingTag = TAGS.get(marker);
    if (closingTag) {
      const opensCall =
        marker.endsWith('=') || /^\s*([{[<]|[\w-]+[([{])/.test(text.slice(after, after + 200));
      if (!opensCall && isMention(this.shown + text.slice(0, at)))
        return { isCall: false, end: after };
      const close = indexOrEnd(text, closingTag, after);
      const block = text.slice(marker.endsWith('=') ? at : after, close);
      const end = closingTag === marker ? close : close + closingTag.length;
      return { isCall: true, isTagged: true, calls: callsInBlock(block, this.tools), end };
    }
    if (marker === FENCE) {
      const close = indexOrEnd(text, FENCE, after);
      const inner = new WrittenCalls(this.tools);
      inner.add(text.slice(after, close).replace(/^\w*\s/, ''));
      inner.end();
      const end = close + FENCE.length;
      if (!inner.wasFound) return { isCall: false, end };
      const calls = inner.calls.length > 0 ? inner.calls : undefined;
      return { isCall: true, isTagged: false, calls, end };
    }
    return JSON_STARTS.includes(marker)
      ? this.readJson(text, at)
      : this.readPython(text, at, after);
  }

  private readJson(text: string, at: number): Stretch {
    if (!/^[[\s]*\{\s*["']/.test(text.slice(at, at + 80))) return { isCall: false, end: at + 1 };
    const end = endOfBrackets(text, at) ?? text.length;
    const source = text.slice(at, end);
    const calls = callsInJson(tryParseExactJson(source), this.tools);
    const named = /["'](?:name|tool|tool_name|function)["']\s*:\s*["']([\w-]+)/.exec(source)?.[1];
    const isCall = calls !== undefined || this.tools.some(({ name }) => name === named);
    return isCall ? { isCall, isTagged: false, calls, end } : { isCall, end };
  }

  private readPython(text: string, at: number, after: number): Stretch {
    // Not "timer(s)", nor the end of a longer name.
    const hasArguments = /^\s*([)"'{\d]|\w+\s*[=:])/.test(text.slice(after, after + 80));
    const before = at > 0 ? text.charAt(at - 1) : this.shown.slice(-1);
    if (!hasArguments || /\w/.test(before)) return { isCall: false, end: after };
    const end = endOfBrackets(text, at) ?? text.length;
    return { isCall: true, isTagged: false, calls: callsInPython(text.slice(at, end)), end };
  }
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const at = text.indexOf(wanted, from);
  return at < 0 ? text.length : at;
}

function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}
