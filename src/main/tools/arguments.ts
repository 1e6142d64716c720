/** Reads what a model wrote as a call's arguments. */
import {
  isRecord,
  LongNumber,
  parseExactJson,
  roundLongNumbers,
  tryParseExactJson,
} from '../../shared/json';
import { messageOf } from '../../shared/problems';
import { reasonOf } from '../settings/user-json';
import { alternativesOf, type JsonSchema } from './json-schema';
import type { Registered } from './registry';

/** Slips with one clear meaning are mended. Anything else throws, in words for the model. */
export function parseArguments({ tool, info }: Registered, text: string): unknown {
  let written: unknown;
  try {
    written = text.trim() === '' ? {} : (parseExactJson(text) ?? {});
  } catch (error) {
    throw new Error(`The arguments are not valid JSON: ${messageOf(error)}`, { cause: error });
  }
  const root = tool.exactParameters ?? info.parameters;
  const exact = unquote(written, [root], root);
  const parsed = tool.schema.safeParse(roundLongNumbers(exact));
  if (parsed.success) return tool.relays ? withDigitsOf(exact, parsed.data) : parsed.data;
  throw new Error(`The arguments do not fit ${tool.name}. ${reasonOf(parsed.error)}`);
}

/**
 * Takes the quotes off a number or a boolean, wherever none of `schemas` would take text, and off
 * a long number that they list. `listedAbove` is what an enclosing schema lists for this place.
 */
function unquote(
  value: unknown,
  schemas: unknown[],
  root: JsonSchema,
  listedAbove: unknown[] = [],
): unknown {
  const choices = schemas.flatMap((schema) => alternativesOf(schema, root));
  const listed = [...listedAbove, ...choices.flatMap(listedValues)];
  if (choices.length === 0 && listed.length === 0) return value;
  if (typeof value === 'string')
    return listedNumber(value, choices, listed) ?? unquoted(value, choices);

  const within = (type: string, part: (schema: JsonSchema) => unknown): unknown[] =>
    choices.filter((schema) => typesOf(schema)?.includes(type) ?? true).map(part);
  if (Array.isArray(value)) {
    return value.map((item, index) => {
      const itemSchemas = within('array', ({ prefixItems, items }): unknown => {
        return (Array.isArray(prefixItems) ? prefixItems[index] : undefined) ?? items;
      });
      return unquote(item, itemSchemas, root, listed.filter(Array.isArray).flat());
    });
  }
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    const named = within('object', ({ properties, patternProperties, additionalProperties }) => {
      if (isRecord(properties) && Object.hasOwn(properties, key)) return properties[key];
      // Other people's patterns are not run, so the key may match one that takes anything.
      return patternProperties ? {} : additionalProperties;
    });
    const listedHere = listed.filter(isRecord).map((each) => each[key]);
    return [key, unquote(item, named, root, listedHere)] as const;
  });
  return Object.fromEntries(entries);
}

function listedValues(schema: JsonSchema): unknown[] {
  return [schema.enum, schema.examples, [schema.const, schema.default]]
    .flat()
    .filter((value) => value !== undefined);
}

/** The long number that the model was offered as this text. */
function listedNumber(text: string, choices: JsonSchema[], listed: unknown[]): unknown {
  const types = choices.flatMap((schema) => schema.type ?? 'number');
  const takesNumber = types.length === 0 || types.includes('number') || types.includes('integer');
  if (!takesNumber || listed.includes(text)) return undefined;
  return listed.find((value) => value instanceof LongNumber && value.text === text);
}

function unquoted(text: string, choices: JsonSchema[]): unknown {
  const types = choices.flatMap((schema) => typesOf(schema) ?? 'string');
  if (types.includes('string')) return text;
  // JSON's own grammar decides, so "007", "1,000" and "yes" stay text and are refused.
  const meant = tryParseExactJson(text.toLowerCase());
  if (typeof meant === 'boolean') return types.includes('boolean') ? meant : text;
  const isNumber = typeof meant === 'number' || meant instanceof LongNumber;
  return isNumber && (types.includes('number') || types.includes('integer')) ? meant : text;
}

/** Undefined when the schema takes any type. */
function typesOf(schema: JsonSchema): unknown[] | undefined {
  if (schema.type !== undefined) return [schema.type].flat();
  const values: unknown = 'const' in schema ? [schema.const] : schema.enum;
  return Array.isArray(values) ? values.map((value) => typeof roundLongNumbers(value)) : undefined;
}

/** Puts the long numbers of `exact` back into its checked copy. */
function withDigitsOf(exact: unknown, checked: unknown): unknown {
  if (exact instanceof LongNumber) return exact;
  if (Array.isArray(exact) && Array.isArray(checked)) {
    return checked.map((item, index) => withDigitsOf(exact[index], item));
  }
  if (!isRecord(exact) || !isRecord(checked)) return checked;
  return Object.fromEntries(
    Object.entries(checked).map(([key, item]) => [key, withDigitsOf(exact[key], item)]),
  );
}
