import { expect, it } from 'vitest';
import { ModelContext } from '../../../../src/main/answerers/context/model-context';
import { replayText } from '../../../../src/renderer/engines/realtime/replay-text';
import { fromStored, toStored } from '../../../../src/shared/conversation/entries';
import { textParts } from '../../../../src/shared/conversation/parts';
import { pastTurns } from '../../../../src/shared/conversation/replay';

const PICTURE = { type: 'image', dataUrl: 'data:image/png;base64,AAAA' };
const user = (...parts) => ({ kind: 'user', id: 'u', state: 'done', parts: parts.flat() });
const tool = (output) => ({ kind: 'tool', name: 'read', arguments: '{}', outcome: { output } });

it.each([
  ['Realtime', replayText],
  ['a model', (entries) => JSON.stringify(new ModelContext(entries).turns)],
])('tells %s that a reply was cut short, and of a picture without sending it', (_name, tell) => {
  const told = tell([
    user(textParts('What is this?'), PICTURE),
    { kind: 'assistant', text: 'It is a', cutShort: true },
  ]);
  expect(told).toContain('What is this? [A picture]');
  expect(told).toContain('It is a [Cut short.');
  expect(told).not.toContain('base64');
});

it('keeps the question and the end of a last turn that is too long by itself', () => {
  const outputs = Array.from({ length: 20 }, (_, index) => tool(`${index} `.padEnd(1900, '.')));
  const turns = pastTurns([user(textParts('Old')), user(textParts('Read them all')), ...outputs]);
  expect(turns).toHaveLength(1);
  expect(turns[0][0]).toEqual({ role: 'user', text: 'Read them all' });
  expect(turns[0].at(-1).output).toMatch(/^19 /);
  expect(turns[0]).toHaveLength(9);
});

it('stores a message as one text, with a note in place of its picture', () => {
  const stored = toStored(user(textParts('Look'), PICTURE));
  expect(stored).toEqual({ kind: 'user', id: 'u', state: 'done', text: 'Look [A picture]' });
  expect(fromStored(stored)).toEqual(user(textParts('Look [A picture]')));
});
