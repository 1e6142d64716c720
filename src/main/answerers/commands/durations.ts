import { NUMBER, valueOf } from './numbers';
import { counted, listed, tidy } from './wording';

const UNITS = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 };
const UNIT = '(?:weeks?|days?|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)';
const PART = `(${NUMBER}|\\ban?(?= \\w{3}))(?: of)?(?: an?(?= \\w{3}))? ?(${UNIT})(?![a-z])(?: and (\\(\\d/\\d\\))(?! ?(?:an? )?${UNIT}\\b))?`;
const DURATION = new RegExp(`(?<![\\d./:-])(?:${PART}(?: and | |(?=\\d))?)+`);

/** The first length of time in a text, the text before it, and the text without it. */
export function durationIn(
  text: string,
): { seconds: number; before: string; rest: string } | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [found, before] = [match[0], text.slice(0, match.index)];
  let seconds = 0;
  let previous = Infinity;
  for (const [, count = '', unit = '', fraction = '0'] of found.matchAll(new RegExp(PART, 'g'))) {
    const size = Object.entries(UNITS).find(([name]) => name[0] === unit[0])?.[1] ?? NaN;
    // "Five minutes, ten minutes" is a change of mind, and not a sum.
    if (size >= previous) return undefined;
    seconds += ((/^an?$/.test(count) ? 1 : valueOf(count)) + valueOf(fraction)) * size;
    previous = size;
  }
  return { seconds: Math.round(seconds), before, rest: tidy(text.replace(found, ' ')) };
}

export function spokenDuration(seconds: number): string {
  let left = seconds;
  const parts = Object.entries(UNITS).flatMap(([unit, size]) => {
    const count = unit === 'week' ? 0 : Math.floor(left / size);
    left -= count * size;
    return count > 0 ? counted(count, unit) : [];
  });
  return listed(parts) || '0 seconds';
}
