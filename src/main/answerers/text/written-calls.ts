import { tryParseExactJson } from '../../../shared/json';
import type { ToolRequest } from '../answerer';
import {
  callsInBlock,
  callsInJson,
  callsInPython,
  endOfBrackets,
  resemblesCall,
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
/** What a call that is meant comes after. In mid-sentence, or after a colon or a quote, it is being shown. */
const SENTENCE_END = /(^|[.!?…。！？؟।]|\p{Extended_Pictographic}\ufe0f?)$/u;
/** Enough text after a marker for no more of it to change how the marker is read. */
const LOOKAHEAD = /^\s*\S+\s+\S|^.{200}/s;

/** A stretch of text that is, or is not, meant as calls. `calls` is absent when they are unreadable. */
type Stretch = { end: number } & (
  { isCall: false } | { isCall: true; isTagged: boolean; source: string; calls?: ToolRequest[] }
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
  /** Held text is read again only at this length, so that a long block is not read for every piece. */
  private readAgainAt = 0;

  /** `given` is what the model was given to read. A call that is copied from it is a quotation. */
  constructor(
    private readonly tools: KnownTool[],
    private readonly given: string[] = [],
  ) {
    const python = tools.flatMap(({ name }) => [`${name}(`, `[${name}(`]);
    this.markers = new Markers([...TAGS.keys(), FENCE, ...JSON_STARTS, ...python]);
  }

  /** Gives what can now be shown. */
  add(text: string): string {
    this.held += text;
    const from = this.shown.length;
    while (this.held.length >= this.readAgainAt && this.showPastMarker());
    return this.shown.slice(from);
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
      // So does anything before one that has no tags.
      const before = (this.shown + rest).trim();
      const standsAlone = stretch.isTagged ? SENTENCE_END.test(before.slice(-4)) : before === '';
      if (!stretch.calls || !standsAlone || this.wasGiven(stretch.source)) isClear = false;
      calls.push(...(stretch.calls ?? []));
      [this.wasFound, from] = [true, stretch.end];
    }
    keep(text.length);
    if (isClear) this.calls = calls;
    return rest;
  }

  /** Shows text up to the next marker, and past it too if it starts no call. True when it did that. */
  private showPastMarker(): boolean {
    const found = this.markers.find(this.held);
    this.show(found?.at ?? this.markers.safeLength(this.held));
    if (!found) return false;
    const { isCall, end } = this.read(this.held, 0, found.marker);
    const isSettled = !isCall && LOOKAHEAD.test(this.held.slice(end));
    if (isSettled) this.show(end);
    this.readAgainAt = isSettled ? 0 : this.held.length * 1.05;
    return isSettled;
  }

  private show(length: number): void {
    this.shown += this.held.slice(0, length);
    this.held = this.held.slice(length);
  }

  private wasGiven(source: string): boolean {
    const call = bare(source);
    return this.given.some((text) => bare(text).includes(call));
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
      const calls = callsInBlock(block, this.tools);
      return { isCall: true, isTagged: true, source: block, calls, end };
    }
    if (marker === FENCE) return this.readFence(text, at);
    return JSON_STARTS.includes(marker)
      ? this.readJson(text, at)
      : this.readPython(text, at, after);
  }

  private readFence(text: string, at: number): Stretch {
    const close = indexOrEnd(text, FENCE, at + FENCE.length);
    const end = close + FENCE.length;
    const source = text.slice(at + FENCE.length, close).replace(/^\w*\s/, '');
    const inner = new WrittenCalls(this.tools, this.given);
    // A block with more in it than calls is a program, such as one that defines `timer()`.
    if (hasWords(inner.add(source) + inner.end()) || !inner.wasFound) return { isCall: false, end };
    const calls = inner.calls.length > 0 ? inner.calls : undefined;
    const namesNoTool = calls?.every((call) => this.tools.every(({ name }) => name !== call.name));
    if (namesNoTool && hasWords(this.shown + text.slice(0, at))) return { isCall: false, end };
    return { isCall: true, isTagged: false, source, calls, end };
  }

  private readJson(text: string, at: number): Stretch {
    if (!/^[[\s]*\{\s*["']/.test(text.slice(at, at + 80))) return { isCall: false, end: at + 1 };
    const end = endOfBrackets(text, at) ?? text.length;
    const source = text.slice(at, end);
    const calls = callsInJson(tryParseExactJson(source), this.tools);
    const isCall = calls !== undefined || resemblesCall(source, this.tools);
    return isCall ? { isCall, isTagged: false, source, calls, end } : { isCall, end };
  }

  private readPython(text: string, at: number, after: number): Stretch {
    // Not "timer(s)", nor the end of a longer name.
    const hasArguments = /^\s*([)"'{\d]|\w+\s*[=:])/.test(text.slice(after, after + 80));
    const before = at > 0 ? text.charAt(at - 1) : this.shown.slice(-1);
    if (!hasArguments || /\w/.test(before)) return { isCall: false, end: after };
    const end = endOfBrackets(text, at) ?? text.length;
    const source = text.slice(at, end);
    return { isCall: true, isTagged: false, source, calls: callsInPython(source), end };
  }
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const at = text.indexOf(wanted, from);
  return at < 0 ? text.length : at;
}

/** Without what differs between a text and its copy inside JSON, or a copy that is spaced anew. */
function bare(text: string): string {
  return text.replace(/\\+[nrt]?|[\s"']/g, '');
}

function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}
