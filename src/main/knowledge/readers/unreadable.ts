/** Its message tells the user why a file was skipped. */
export class Unreadable extends Error {}

/** Such files are counted by their kind, and not listed one by one. */
export const UNKNOWN_KIND = 'Sayso does not read this kind of file.';
export const ENCRYPTED = 'It is encrypted. Save a copy without the password.';
export const TOO_MUCH_TEXT =
  'It holds more text than the limit of 40 million characters. Split it.';

/** "Page 2 is" or "Pages 2–4, 7 are", to start a sentence. `numbers` are in order. */
export function numbered(noun: string, numbers: number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  const list = ranges.map(([from, to]) => (from === to ? from : `${from}–${to}`)).join(', ');
  return numbers.length === 1 ? `${noun} ${list} is` : `${noun}s ${list} are`;
}

export const EMBEDDED = 'Another file is embedded in it, and was not read.';
