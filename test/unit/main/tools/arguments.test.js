import { expect, it } from 'vitest';
import { z } from 'zod';
import { parseArguments } from '../../../../src/main/tools/arguments';
import { remoteSchema } from '../../../../src/main/tools/sources/remote-schema';
import { stringifyExactJson } from '../../../../src/shared/json';

const ID = '1450927733186203649';
const parameters = {
  type: 'object',
  properties: {
    count: { type: 'integer' },
    share: { anyOf: [{ type: 'number' }, { type: 'null' }] },
    owner: { anyOf: [{ type: 'integer' }, { type: 'null' }] },
    on: { type: 'boolean' },
    size: { enum: [1, 2] },
    zip: { type: 'string' },
    either: { type: ['string', 'number'] },
    anything: {},
    rows: { type: 'array', items: { $ref: '#/$defs/row' } },
  },
  $defs: { row: { type: 'object', additionalProperties: { type: 'number' } } },
};
const tool = { name: 'tool', schema: remoteSchema(parameters), relays: true };
const read = (text) => stringifyExactJson(parseArguments({ tool, info: { parameters } }, text));

it.each([
  ['', '{}'],
  [' \n', '{}'],
  ['null', '{}'],
  ['{"count":"3","share":"-0.5","size":"2"}', '{"count":3,"share":-0.5,"size":2}'],
  ['{"on":"false"}', '{"on":false}'],
  ['{"on":"True"}', '{"on":true}'],
  ['{"rows":[{"a":"1"}]}', '{"rows":[{"a":1}]}'],
  [`{"count":"${ID}"}`, `{"count":${ID}}`],
])('takes %j for %s', (written, meant) => expect(read(written)).toBe(meant));

it.each([
  '{"zip":"10115","either":"3","anything":"true","unlisted":"3"}',
  `{"count":${ID},"owner":-${ID},"rows":[{"a":0.123456789012345678}]}`,
])('leaves %s as it is', (written) => expect(read(written)).toBe(written));

it.each([
  '{"count":""}',
  '{"count":"007"}',
  '{"count":"1,000"}',
  '{"count":"3 or 4"}',
  '{"count":"0x10"}',
  '{"count":"2.5"}',
  '{"count":"true"}',
  '{"on":"yes"}',
  '{"on":"1"}',
  `{"zip":${ID}}`,
  '[]',
])('refuses %s', (written) => expect(() => read(written)).toThrow('do not fit'));

it('gives a built-in tool plain numbers, and still wants what is required', () => {
  const schema = z.object({ angle: z.number() });
  const builtIn = { tool: { name: 'turn', schema }, info: { parameters: z.toJSONSchema(schema) } };
  expect(parseArguments(builtIn, '{"angle":"3.14159265358979323846"}')).toEqual({ angle: Math.PI });
  expect(() => parseArguments(builtIn, '')).toThrow('angle: Invalid input');
});

it('leaves text alone where a pattern of names may ask for text', () => {
  const parameters = {
    type: 'object',
    patternProperties: { '^zip': { type: 'string' } },
    additionalProperties: { type: 'number' },
  };
  const any = { tool: { name: 'tool', schema: z.looseObject({}) }, info: { parameters } };
  expect(parseArguments(any, '{"zip_home":"10115"}')).toEqual({ zip_home: '10115' });
});
