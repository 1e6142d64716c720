import fc from 'fast-check';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { dropNulls, strictSchema } from '../../../../src/main/answerers/strict-schema';
import { strictFault } from '../../../support/responses/check-request.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

/** A zod schema, with pairs of a value for it and that value as a strict model writes it. */
const shape = (schema, pairs) => ({ schema, pairs });
const scalar = (schema, values) =>
  shape(
    schema,
    values.map((value) => [value, value]),
  );

const { object } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      scalar(z.string().max(20).describe('Words.'), fc.string({ maxLength: 9 })),
      scalar(z.int().positive(), fc.integer({ min: 1 })),
      scalar(z.boolean(), fc.boolean()),
      scalar(z.enum(['a', 'b']), fc.constantFrom('a', 'b')),
      scalar(z.literal('only'), fc.constant('only')),
    ),
    tie('object'),
    tie('any').map(({ schema, pairs }) =>
      shape(
        z.array(schema),
        fc.array(pairs, { maxLength: 2 }).map((all) => [0, 1].map((n) => all.map((p) => p[n]))),
      ),
    ),
    fc
      .tuple(tie('any'), tie('any'))
      .map(([a, b]) => shape(z.union([a.schema, b.schema]), fc.oneof(a.pairs, b.pairs))),
  ),
  object: fc
    .dictionary(
      fc.constantFrom('type', 'properties', 'required', 'name', 'a b'),
      fc.tuple(tie('any'), fc.constantFrom('required', 'optional', 'nullable')).map(field),
      { minKeys: 1, maxKeys: 3 },
    )
    .map((fields) => {
      const pick = (from, get) =>
        Object.fromEntries(Object.entries(from).map(([key, each]) => [key, get(each)]));
      const pairs = fc.record(pick(fields, (each) => each.pairs));
      return shape(
        z.object(pick(fields, (each) => each.schema)),
        pairs.map((all) => [0, 1].map((n) => pick(all, (pair) => pair[n]))),
      );
    }),
}));

function field([{ schema, pairs }, kind]) {
  if (kind === 'required') return shape(schema, pairs);
  const none = fc.constant([kind === 'optional' ? undefined : null, null]);
  return shape(schema[kind](), fc.oneof(pairs, none));
}

const parametersOf = (schema) => z.toJSONSchema(schema, { io: 'input' });

test('any zod object becomes a schema that the service and its SDK take as strict', () => {
  const property = fc.property(object, ({ schema }) => {
    const parameters = parametersOf(schema);
    const strict = strictSchema(parameters);
    expect(strictFault(strict)).toBeUndefined();
    expect(() => toStrictJsonSchema(strict)).not.toThrow();
    expect(strictSchema(strict)).toEqual(strict);
    expect(parameters).toEqual(parametersOf(schema));
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('any arguments can be written strictly, and come back as they were meant', () => {
  const cases = object.chain(({ schema, pairs }) => fc.tuple(fc.constant(schema), pairs));
  const property = fc.property(cases, ([schema, [meant, written]]) => {
    const parameters = parametersOf(schema);
    expect(z.fromJSONSchema(strictSchema(parameters)).safeParse(written).error).toBeUndefined();
    const dropped = dropNulls(written, parameters);
    expect(schema.safeParse(dropped).error).toBeUndefined();
    expect(dropped).toEqual(meant);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('whatever a server calls a schema is converted soundly or left alone', () => {
  const property = fc.property(fc.jsonValue(), fc.jsonValue(), (junk, value) => {
    const parameters = { type: 'object', properties: { a: junk } };
    const strict = strictSchema(parameters);
    expect(strict && strictFault(strict)).toBeUndefined();
    expect(() => dropNulls({ a: value }, parameters)).not.toThrow();
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test.each([
  ['a payload of any shape', z.record(z.string(), z.unknown())],
  ['an open object', z.looseObject({ a: z.string() })],
  ['any value', z.unknown()],
  ['a tuple', z.tuple([z.string()])],
  ['a key where null and absent differ', z.string().nullish()],
])('%s is not made strict', (_name, schema) => {
  expect(strictSchema(parametersOf(z.object({ value: schema })))).toBeUndefined();
});

test('keeps the nulls that are data', () => {
  const schema = z.object({
    payload: z.record(z.string(), z.unknown()),
    due: z.string().nullish(),
  });
  const args = { payload: { a: null }, due: null };
  expect(dropNulls(args, parametersOf(schema))).toEqual(args);
});

test('every built-in tool is strict, and the model still learns its defaults', () => {
  const tools = toolboxRig().toolbox.registry.list();
  const strict = new Map(tools.map(({ name, parameters }) => [name, strictSchema(parameters)]));
  expect([...strict.keys()].filter((name) => !strict.get(name))).toEqual(['webhook_call']);
  expect(strict.get('weather').properties.units).toEqual({
    type: ['string', 'null'],
    enum: ['metric', 'imperial', null],
    description: '(default: "metric")',
  });
});
