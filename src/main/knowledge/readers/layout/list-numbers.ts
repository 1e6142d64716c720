export interface ListLevel {
  /** "1", "a", "A", "i" or "I". Anything else is a bullet, but "" is nothing. */
  format: string;
  /** As in Word: "%1.%2)" stands for the numbers of the first two levels. */
  pattern: string;
  start: number;
}

const ROMAN = Object.entries({
  ...{ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90 },
  ...{ l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 },
});

/** Files do not store the numbers of a list, though their text refers to "clause 4.2". */
export class ListNumbers {
  private counts: (number | undefined)[] = [];
  private before: (number | undefined)[] = [];

  /** What stands before the next item. `restart` is its number, where the file gives one. */
  next(levels: (ListLevel | undefined)[], depth: number, restart?: number): string {
    const level = levels[depth];
    this.before = [...this.counts];
    this.counts.length = depth + 1;
    if (level?.format === '') return '';
    if (!level || !/^[1aAiI]$/.test(level.format)) return '- ';
    this.counts[depth] = restart ?? (this.counts[depth] ?? level.start - 1) + 1;
    const label = level.pattern.replace(/%(\d)/g, (_, place: string) => {
      const { format = '1', start = 1 } = levels[Number(place) - 1] ?? {};
      return numeral(this.counts[Number(place) - 1] ?? start, format);
    });
    return `${label} `;
  }

  /** Undoes the last `next`. */
  takeBack(): void {
    if (this.before.length > 0) this.counts = this.before;
  }
}

export function numeral(number: number, format: string): string {
  if (!/^[ai]$/i.test(format) || number < 1 || number > 3999) return String(number);
  let text = '';
  if (/a/i.test(format)) {
    text = String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  } else {
    let rest = number;
    for (const [letters, value] of ROMAN) for (; rest >= value; rest -= value) text += letters;
  }
  return /[AI]/.test(format) ? text.toUpperCase() : text;
}
