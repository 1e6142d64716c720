import { expect, it } from 'vitest';
import { offeredSchema, remoteSchema } from '../../../../src/main/tools/sources/remote-schema';

it.each([
  [{ type: 'string', format: 'uri-reference' }, '/notes/a'],
  [{ type: 'string', format: 'uuid' }, '12345678-1234-1234-1234-123456789012'],
  [{ type: 'string', pattern: '^\\p{L}+$' }, 'Zoë'],
  [{ anyOf: [{ type: 'string', format: 'email' }, { type: 'null' }] }, 'root@localhost'],
])('passes on what a server’s %j allows, and still checks the type', (field, value) => {
  const schema = remoteSchema({ type: 'object', properties: { field } });
  expect(schema.safeParse({ field: value }).data).toEqual({ field: value });
  expect(schema.safeParse({ field: 1 }).success).toBe(false);
});

const text = { type: 'string' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const only = (name) => object({ [name]: text }, { required: [name] });

it.each([
  ['no schema', undefined, object({})],
  ['an empty schema', {}, object({})],
  ['a sound schema', only('a'), only('a')],
  ['a choice at the top', { anyOf: [only('a'), only('b')] }, object({ a: text, b: text })],
  [
    'a choice by one field',
    { oneOf: [object({ do: { const: 'a' } }), object({ do: { const: 'b' } })] },
    object({ do: { anyOf: [{ const: 'a' }, { const: 'b' }] } }),
  ],
  [
    'parts at the top',
    { allOf: [only('a'), only('b')] },
    object({ a: text, b: text }, { required: ['a', 'b'] }),
  ],
  [
    'a reference at the top',
    { $ref: '#/$defs/a', $defs: { a: only('a') } },
    { ...only('a'), $defs: { a: only('a') } },
  ],
  ['a reference to itself', { $ref: '#' }, object({})],
  ['a reference to nothing', object({ a: { $ref: '#/gone' } }), object({ a: {} })],
  [
    'an array of no items',
    object({ a: { type: ['array', 'null'] } }),
    object({ a: { type: ['array', 'null'], items: {} } }),
  ],
  [
    'keywords of the wrong type',
    object({ a: { type: 'int', required: true, minimum: '1', pattern: '(', enum: [] }, b: null }),
    object({ a: {}, b: {} }),
  ],
  ['fields named like keywords', only('pattern'), only('pattern')],
])('offers %s in a form that model servers take', (_what, given, offered) => {
  expect(offeredSchema(given)).toEqual(offered);
});

it('refuses a schema that takes no named arguments, or has no end', () => {
  expect(() => offeredSchema(text)).toThrow('of type "string"');
  expect(() => offeredSchema('object')).toThrow('not an object');
  const deep = Array.from({ length: 50 }).reduce((inner) => object({ inner }), text);
  expect(() => offeredSchema(deep)).toThrow('levels deep');
});
