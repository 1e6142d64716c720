import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  fitContext,
  roomIn,
  tokensOfRequest,
} from '../../../../../src/main/answerers/context/fit-context';
import { FUZZ } from '../../../../support/damaged.js';

const text = fc
  .tuple(fc.constantFrom('word ', '語', '🙂', '{"a":1}', 'я'), fc.nat(600))
  .map(([unit, count]) => unit.repeat(count));
const turn = fc.tuple(text, fc.array(text, { maxLength: 3 })).map(([question, outputs]) => [
  { role: 'user', parts: [{ type: 'text', text: question }] },
  ...outputs.flatMap((output, id) => [
    { role: 'assistant', text: '', calls: [{ id: `${id}`, name: 'tool', arguments: '{}' }] },
    { role: 'tool', callId: `${id}`, output },
  ]),
]);
const content = fc.record({
  instructions: text,
  turns: fc.array(turn, { minLength: 1, maxLength: 5 }),
  tools: fc.array(fc.record({ name: fc.constantFrom('tool', 'other'), description: text })),
});

test('whatever is sent fits, with its instructions, its question and an output for each call', () => {
  let fittedCount = 0;
  const fits = (request, size) => {
    const fitted = fitContext(request, size);
    if (!fitted) return;
    fittedCount++;
    expect(tokensOfRequest(fitted)).toBeLessThanOrEqual(roomIn(size));
    expect(fitted.instructions).toBe(request.instructions);
    expect(fitted.turns.at(-1)[0]).toEqual(request.turns.at(-1)[0]);
    const lengths = ({ turns }) => turns.slice(-fitted.turns.length).map(({ length }) => length);
    expect(lengths(fitted)).toEqual(lengths(request));
  };
  fc.assert(fc.property(content, fc.integer({ min: 1000, max: 8000 }), fits), FUZZ);
  expect(fittedCount).toBeGreaterThan(FUZZ.numRuns / 2);
});
