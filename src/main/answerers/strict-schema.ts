import { z } from 'zod';
import { isRecord, roundLongNumbers } from '../../shared/json';

type Schema = Record<string, unknown>;

/** The service refuses a strict schema that is nested deeper. */
const MAX_DEPTH = 10;
const SCALARS = new Set<unknown>(['string', 'number', 'integer', 'boolean', 'null']);
const KEPT = new Set(['type', 'enum', 'minimum', 'maximum', 'minItems', 'maxItems']);
/** Not every server takes these, so the model is told them in words. The runner enforces them. */
const TOLD = new Set(
  'default examples exclusiveMaximum exclusiveMinimum format maxLength minLength multipleOf pattern uniqueItems'.split(
    ' ',
  ),
);
const HANDLED = new Set(
  'additionalProperties anyOf const description items properties required'.split(' '),
);
const IGNORED = /^(title|\$comment|\$schema|deprecated|readOnly|writeOnly|x-.*)$/;

class NotStrict extends Error {}

/**
 * The schema with every object closed and every key required, where null stands for a key left
 * out. Undefined when that would take something from the tool, such as a payload of any shape.
 */
export function strictSchema(parameters: Schema): Schema | undefined {
  try {
    return convert(parameters, 0);
  } catch (error) {
    if (error instanceof NotStrict) return undefined;
    throw error;
  }
}

function convert(schema: unknown, depth: number): Schema {
  if (!isRecord(schema) || depth > MAX_DEPTH) throw new NotStrict();
  const strict: Schema = {};
  const notes = typeof schema.description === 'string' ? [schema.description] : [];
  for (const [keyword, value] of Object.entries(schema)) {
    if (KEPT.has(keyword)) strict[keyword] = value;
    else if (TOLD.has(keyword)) notes.push(`(${keyword}: ${JSON.stringify(value)})`);
    else if (!HANDLED.has(keyword) && !IGNORED.test(keyword)) throw new NotStrict();
  }
  if ('const' in schema) strict.enum = [schema.const];
  if (notes.length > 0) strict.description = notes.join(' ');

  if ('anyOf' in schema) {
    if (!Array.isArray(schema.anyOf) || 'type' in strict || 'enum' in strict) throw new NotStrict();
    return { ...strict, anyOf: schema.anyOf.map((branch) => convert(branch, depth)) };
  }
  for (const type of [schema.type].flat()) {
    if (SCALARS.has(type)) continue;
    if ('enum' in strict) throw new NotStrict();
    if (type === 'array') strict.items = convert(schema.items, depth + 1);
    else if (type === 'object') Object.assign(strict, closed(schema, depth));
    else throw new NotStrict();
  }
  return strict;
}

function closed(schema: Schema, depth: number): Schema {
  const { properties, additionalProperties } = schema;
  if (!isRecord(properties) || additionalProperties) throw new NotStrict();
  const keys = Object.keys(properties);
  // Within a tool's arguments, an object that names no key is how servers write "anything".
  const isFreeForm = depth > 0 && keys.length === 0 && additionalProperties !== false;
  const required = requiredOf(schema);
  if (isFreeForm || required.some((key) => !keys.includes(key))) throw new NotStrict();

  const entries = Object.entries(properties).map(([key, property]): [string, Schema] => {
    const strict = convert(property, depth + 1);
    if (required.includes(key)) return [key, strict];
    // Null would mean both "leave it" and "clear it", and the model could no longer say which.
    if (allowsNull(property) && !(isRecord(property) && property.default === null)) {
      throw new NotStrict();
    }
    return [key, nullable(strict)];
  });
  return { properties: Object.fromEntries(entries), required: keys, additionalProperties: false };
}

function nullable(strict: Schema): Schema {
  if (allowsNull(strict)) return strict;
  const { anyOf, type, enum: values } = strict;
  if (Array.isArray(anyOf)) return { ...strict, anyOf: [...(anyOf as Schema[]), { type: 'null' }] };
  return {
    ...strict,
    type: [...new Set([type, 'null'].flat())],
    ...(Array.isArray(values) ? { enum: [...new Set([...(values as unknown[]), null])] } : {}),
  };
}

/** Takes out each null that stands for a key left out. `schema` is the tool's own. */
export function dropNulls(value: unknown, schema: unknown): unknown {
  if (!isRecord(schema) || !(isRecord(value) || Array.isArray(value))) return value;
  if (Array.isArray(schema.anyOf)) {
    for (const branch of schema.anyOf) {
      const dropped = dropNulls(value, branch);
      if (fits(dropped, branch)) return dropped;
    }
    return value;
  }
  if (Array.isArray(value)) return value.map((item) => dropNulls(item, schema.items));

  const properties = new Map(Object.entries(isRecord(schema.properties) ? schema.properties : {}));
  const required = requiredOf(schema);
  const isLeftOut = (key: string): boolean =>
    properties.has(key) && !required.includes(key) && !allowsNull(properties.get(key));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key, each]) => each !== null || !isLeftOut(key))
      .map(([key, each]) => [key, dropNulls(each, properties.get(key))]),
  );
}

/** Whether `value` was written for this branch of a union, and not for one with other keys. */
function fits(value: unknown, branch: unknown): boolean {
  try {
    const sealed = JSON.stringify(branch, (_key, part: unknown) =>
      isRecord(part) && [part.type].flat().includes('object') && isRecord(part.properties)
        ? { additionalProperties: false, ...part }
        : part,
    );
    return z.fromJSONSchema(JSON.parse(sealed) as Schema).safeParse(roundLongNumbers(value))
      .success;
  } catch {
    // zod does not know every keyword.
    return false;
  }
}

function allowsNull(schema: unknown): boolean {
  if (!isRecord(schema)) return schema === true;
  const branches = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(branches)) return branches.some(allowsNull);
  if ('const' in schema) return schema.const === null;
  if (Array.isArray(schema.enum) && !schema.enum.includes(null)) return false;
  return 'type' in schema ? [schema.type].flat().includes('null') : !('$ref' in schema);
}

function requiredOf({ required }: Schema): string[] {
  return Array.isArray(required) ? required.map(String) : [];
}
