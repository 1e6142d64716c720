import { stringifyExactJson, tryParseExactJson } from '../json';

/** Indented JSON. Text that is not JSON, such as broken arguments, is shown exactly as it came. */
export function pretty(value: unknown): string {
  const parsed = typeof value === 'string' ? tryParseExactJson(value) : value;
  return parsed === undefined ? String(value) : stringifyExactJson(parsed, 2);
}
