import { z } from 'zod';
import { isRecord, LongNumber, roundLongNumbers } from '../../../shared/json';
import { messageOf } from '../../../shared/problems';
import { alternativesOf, COMBINERS, resolveRef, type JsonSchema } from '../json-schema';
import type { Tool } from '../tool';

type Arguments = Record<string, unknown>;

const MAX_DEPTH = 40;
const MAX_REASON_CHARS = 2000;
const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const SCHEMA_MAPS = ['properties', 'patternProperties', '$defs', 'definitions'];
const SCHEMA_LISTS = [...COMBINERS, 'prefixItems'];
const SUBSCHEMAS = ['items', 'additionalProperties', 'not', 'if', 'then', 'else'];
const BOUND = /^(exclusiveM|m)(in|ax)(imum|Length|Items|Properties)$|^multipleOf$/;

/** A tool that `make` throws for costs only itself. `leftOut` tells the user which, and why. */
export function usableTools<Listed extends { name: string }>(
  listed: Listed[],
  make: (entry: Listed) => Tool,
): { tools: Tool[]; leftOut?: string } {
  const reasons: string[] = [];
  const tools = listed.flatMap((entry) => {
    try {
      return make(entry);
    } catch (error) {
      reasons.push(`The tool "${entry.name}" is left out: ${messageOf(error)}.`);
      return [];
    }
  });
  return { tools, leftOut: reasons.join(' ').slice(0, MAX_REASON_CHARS) || undefined };
}

/** What a tool needs of its server's schema, which was read with `parseExactJson`. */
export function remoteParameters(sent: unknown): {
  parameters: JsonSchema;
  exactParameters: JsonSchema;
  schema: z.ZodType<Arguments>;
} {
  const exactParameters = offeredSchema(sent);
  return {
    // A long number survives IPC and JSON.stringify only in quotes, which the runner takes off.
    parameters: JSON.parse(JSON.stringify(exactParameters, allowQuotedNumbers)) as JsonSchema,
    exactParameters,
    schema: remoteSchema(isRecord(sent) ? (roundLongNumbers(sent) as JsonSchema) : {}),
  };
}

/** No value could be both an integer and one of a list of strings, so the type follows the list. */
function allowQuotedNumbers(_key: string, part: unknown): unknown {
  if (!isRecord(part) || part.type === undefined) return part;
  const values: unknown[] = Array.isArray(part.enum) ? part.enum : [part.const];
  const quoted = values.filter((value) => value instanceof LongNumber).length;
  if (quoted === 0) return part;
  return {
    ...part,
    type: quoted === values.length ? 'string' : [...new Set([part.type, 'string'].flat())],
  };
}

/** Checks arguments against a server's JSON Schema, and passes them on exactly as they came. */
export function remoteSchema(parameters: JsonSchema): z.ZodType<Arguments> {
  return z.record(z.string(), z.unknown()).superRefine((args, context) => {
    for (const { path, message } of issuesOf(parameters, args)) {
      context.addIssue({ code: 'custom', path, message });
    }
  });
}

function issuesOf(parameters: JsonSchema, args: Arguments): z.core.$ZodIssue[] {
  try {
    // zod reads formats and patterns more narrowly than JSON Schema does, so the server judges those.
    const lenient = JSON.stringify(parameters, (key, value: unknown) =>
      (key === 'format' || key === 'pattern') && typeof value === 'string' ? undefined : value,
    );
    const { error } = z.fromJSONSchema(JSON.parse(lenient) as JsonSchema).safeParse(args);
    // zod's integers end at 2^53, so the server also judges what is past that.
    return (error?.issues ?? []).filter(
      ({ code, path }) =>
        code === 'invalid_type' ||
        code === 'unrecognized_keys' ||
        !holdsHugeNumber(path.reduce<unknown>((part, key) => Reflect.get(Object(part), key), args)),
    );
  } catch {
    // zod does not know every keyword. The server checks its own schema in any case.
    return [];
  }
}

function holdsHugeNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsHugeNumber);
}

/**
 * A server's schema as a model can be shown it. Model servers refuse a whole request over one
 * tool's schema, so what they refuse is mended or dropped. Throws when it takes no named arguments.
 */
export function offeredSchema(given: unknown): JsonSchema {
  const root = given === true ? {} : (given ?? {});
  if (!isRecord(root)) throw new Error('its input schema is not an object');
  const { type = 'object' } = root;
  if (type !== null && ![type].flat().includes('object')) {
    throw new Error(`its input is of type ${JSON.stringify(type)}, and not named arguments`);
  }
  const whole = mend(root, root, 0);
  // The top level must be one plain object, so alternatives there are merged.
  const refused = ['$ref', 'enum', 'const', 'not', ...COMBINERS];
  const offered = Object.fromEntries(
    Object.entries(whole).filter(([key]) => !refused.includes(key)),
  );
  const parts = alternativesOf(whole, whole);
  const isChoice = 'anyOf' in whole || 'oneOf' in whole;
  const required = (isChoice ? [whole] : parts).flatMap((part) => part.required ?? []);
  if (required.length > 0) offered.required = [...new Set(required)];
  const merged = { ...offered, type: 'object', properties: mergedProperties(parts) };
  // Again, because a reference may have pointed into an alternative.
  return mend(merged, merged, 0);
}

function mergedProperties(parts: JsonSchema[]): JsonSchema {
  const found = new Map<string, Map<string, unknown>>();
  for (const { properties = {} } of parts) {
    for (const [name, schema] of Object.entries(properties as JsonSchema)) {
      const kinds = found.get(name) ?? new Map<string, unknown>();
      found.set(name, kinds.set(JSON.stringify(schema), schema));
    }
  }
  return Object.fromEntries(
    [...found].map(([name, kinds]) => {
      const anyOf = [...kinds.values()];
      return [name, anyOf.length === 1 ? anyOf[0] : { anyOf }];
    }),
  );
}

function mend(schema: unknown, root: JsonSchema, depth: number): JsonSchema {
  if (depth > MAX_DEPTH) throw new Error(`its input schema is over ${MAX_DEPTH} levels deep`);
  if (!isRecord(schema)) return {};
  const inner = (part: unknown): JsonSchema => mend(part, root, depth + 1);
  const mendedValue = (key: string, value: unknown): unknown => {
    if (SCHEMA_MAPS.includes(key)) {
      if (!isRecord(value)) return undefined;
      return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inner(part)]));
    }
    if (BOUND.test(key) && value instanceof LongNumber) return finite(Number(value.text));
    if (SCHEMA_LISTS.includes(key)) return isFilledList(value) ? value.map(inner) : undefined;
    if (key === 'additionalProperties' && typeof value === 'boolean') return value;
    if (key === 'items' && isFilledList(value)) return { anyOf: value.map(inner) };
    if (SUBSCHEMAS.includes(key)) return value === null ? undefined : inner(value);
    return isValidKeyword(key, value, root) ? value : undefined;
  };

  const entries = Object.entries(schema).map(([key, value]) => [key, mendedValue(key, value)]);
  const mended = Object.fromEntries(
    entries.filter(([, value]) => value !== undefined),
  ) as JsonSchema;
  if ([mended.type].flat().includes('array')) mended.items ??= {};
  return mended;
}

function isValidKeyword(key: string, value: unknown, root: JsonSchema): boolean {
  switch (key) {
    case 'type':
      return [value].flat().every((type) => TYPES.includes(type as string));
    case 'required':
      return Array.isArray(value) && value.every((name) => typeof name === 'string');
    case 'enum':
      return isFilledList(value);
    case '$ref':
      return resolveRef(value, root) !== undefined;
    case 'pattern':
      return typeof value === 'string' && isPattern(value);
    case 'title':
    case 'description':
    case 'format':
      return typeof value === 'string';
    default:
      return !BOUND.test(key) || typeof value === 'number';
  }
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

function isFilledList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > 0;
}

/** OpenAI checks patterns with an engine that has no Unicode classes. */
function isPattern(text: string): boolean {
  try {
    return !/\\p\{/i.test(new RegExp(text).source);
  } catch {
    return false;
  }
}
