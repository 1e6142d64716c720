/** Finds fixed strings in text that arrives in pieces, where a piece may end inside one. */
export class Markers {
  private readonly pattern: RegExp;
  private readonly starts = new Set<string>();
  private readonly longest: number;

  constructor(markers: string[]) {
    const longestFirst = markers.toSorted((one, other) => other.length - one.length);
    const escaped = longestFirst.map((marker) => marker.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
    this.pattern = new RegExp(escaped.join('|'), 'g');
    this.longest = longestFirst[0]?.length ?? 0;
    for (const marker of markers) {
      for (let end = 1; end < marker.length; end++) this.starts.add(marker.slice(0, end));
    }
  }

  find(text: string, from = 0): { marker: string; at: number } | undefined {
    this.pattern.lastIndex = from;
    const match = this.pattern.exec(text);
    return match ? { marker: match[0], at: match.index } : undefined;
  }

  /** How much of `text` cannot be the start of a marker, whatever comes next. */
  safeLength(text: string): number {
    for (let at = Math.max(0, text.length - this.longest); at < text.length; at++) {
      const isMidWord = /^\w\w$/.test(text.slice(Math.max(0, at - 1), at + 1));
      if (!isMidWord && this.starts.has(text.slice(at))) return at;
    }
    return text.length;
  }
}

/** Whether a tag that follows `before` is being talked about: in code, in quotes or in a sentence. */
export function isMention(before: string): boolean {
  const isInCode = (before.split('`').length - 1) % 2 === 1;
  return isInCode || /(^|\s)["'“‘(]$|[\p{L},] $/u.test(before.slice(-2));
}
