import { ZodError, type ZodType } from 'zod';
import { isRecord } from '../../shared/json';
import { settingsSchema, type SettingName, type Settings } from '../../shared/settings/settings';
import { reasonOf } from './user-json';

export interface BadSetting {
  name: SettingName;
  /** What was in the file. Of a list or a table, only the entries that cannot be used. */
  value: unknown;
  reason: string;
}

/** Reads each setting by itself, so that a bad one costs no other. Unknown keys are passed on. */
export function parseSettings(values: Record<string, unknown>): {
  good: Partial<Settings>;
  bad: BadSetting[];
} {
  const good = new Map<string, unknown>();
  const bad: BadSetting[] = [];
  for (const [key, value] of Object.entries(values)) {
    if (!Object.hasOwn(settingsSchema.shape, key)) {
      good.set(key, value);
      continue;
    }
    const name = key as SettingName;
    const schema: ZodType = settingsSchema.shape[name];
    const { data, error } = schema.safeParse(value);
    const [usable, unusable] = error ? splitEntries(schema, value, error) : [data];
    if (usable !== undefined) good.set(name, usable);
    if (!error) continue;
    const issues = error.issues.map((issue) => ({ ...issue, path: [name, ...issue.path] }));
    bad.push({ name, value: unusable, reason: reasonOf(new ZodError(issues)) });
  }
  return { good: Object.fromEntries(good), bad };
}

/** The values to write: a change to other settings, or to other entries, must not delete a typo. */
export function withBadValues(good: Partial<Settings>, bad: BadSetting[]): Record<string, unknown> {
  const values: Record<string, unknown> = { ...good };
  for (const { name, value } of bad) {
    const chosen = values[name];
    if (chosen === undefined) values[name] = value;
    else if (Array.isArray(chosen) && Array.isArray(value)) values[name] = chosen.concat(value);
    else if (isRecord(chosen) && isRecord(value)) values[name] = { ...value, ...chosen };
  }
  return values;
}

/** Gives what can be used of a list or a table, and the rest. Of another value, nothing can. */
function splitEntries(schema: ZodType, value: unknown, error: ZodError): [unknown, unknown] {
  if (!Array.isArray(value) && !isRecord(value)) return [undefined, value];
  const blamed = new Set(error.issues.map(({ path }) => path[0]?.toString()));
  const select = (isBlamed: boolean): unknown => {
    const entries = Object.entries(value).filter(([key]) => blamed.has(key) === isBlamed);
    return Array.isArray(value)
      ? entries.map(([, entry]): unknown => entry)
      : Object.fromEntries(entries);
  };
  const usable = schema.safeParse(select(false)).data;
  return usable === undefined ? [undefined, value] : [usable, select(true)];
}
