/** Finding one's way in a JSON Schema that somebody else wrote. */
import { isRecord } from '../../shared/json';

export type JsonSchema = Record<string, unknown>;

export const COMBINERS = ['anyOf', 'oneOf', 'allOf'] as const;

/** What a `$ref` within the same schema points at. */
export function resolveRef(ref: unknown, root: JsonSchema): JsonSchema | undefined {
  if (typeof ref !== 'string' || !/^#(\/|$)/.test(ref)) return undefined;
  let found: unknown = root;
  for (const step of ref.split('/').slice(1)) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    const isThere = typeof found === 'object' && found !== null && Object.hasOwn(found, key);
    found = isThere ? (found as JsonSchema)[key] : undefined;
  }
  return isRecord(found) ? found : undefined;
}

/** The plain schemas that this one stands for, once references and combinations are followed. */
export function alternativesOf(
  schema: unknown,
  root: JsonSchema,
  seen = new Set<unknown>(),
): JsonSchema[] {
  if (!isRecord(schema) || seen.has(schema)) return [];
  seen.add(schema);
  const parts = [resolveRef(schema.$ref, root), ...COMBINERS.flatMap((key) => schema[key])];
  const inner = parts.filter(isRecord);
  const saysMore = inner.length === 0 || 'type' in schema || 'properties' in schema;
  return [
    ...(saysMore ? [schema] : []),
    ...inner.flatMap((part) => alternativesOf(part, root, seen)),
  ];
}
