import { describe, expect, test, vi } from 'vitest';
import { answererRig, refusal } from '../../../support/answerer-rig.js';
import { picturesIn } from '../../../support/pictures.js';

const pictureOf = (letter) => `data:image/png;base64,${letter.repeat(200_000)}`;
const [PASTED, SCREEN] = [pictureOf('A'), pictureOf('B')];
const WITH_PICTURE = {
  kind: 'user',
  parts: [
    { type: 'text', text: 'What is it?' },
    { type: 'image', dataUrl: PASTED },
  ],
};
const outcome = { status: 'done', output: 'Taken.', pictures: [SCREEN] };
const LOOK = {
  calls: [
    { name: 'calculator', arguments: { expression: '1' } },
    { name: 'current_datetime', arguments: {} },
  ],
};
/** The first call gives a picture. */
const runTools = async () => [
  { output: 'Taken.', outcome, wantsReply: true },
  { output: 'Noon.', wantsReply: true },
];

describe.each(['openai', 'ollama', 'chat'])('on %s', (flavour) => {
  async function rigWith(...steps) {
    const rig = await answererRig({ flavour });
    rig.server.script(...steps);
    const sent = () => JSON.stringify(rig.server.requests.at(-1).body);
    return { ...rig, sent, pictures: () => picturesIn(sent()) };
  }

  test('passes a pasted picture on, and forgets no turn for its size', async () => {
    const { ask, sent, pictures } = await rigWith('Hi.', 'A cat.', 'Black.');
    await ask('Remember me');
    await ask(WITH_PICTURE);
    await ask('Its colour?');
    expect(pictures()).toEqual([PASTED]);
    expect(sent()).toContain('Remember me');
  });

  test('sends a tool’s picture after all the results, as information, and for that turn only', async () => {
    const { ask, sent, pictures } = await rigWith(LOOK, 'An error.', 'Yes.');
    expect((await ask('Look', { runTools })).reply).toBe('An error.');
    expect(pictures()).toEqual([SCREEN]);
    expect(sent()).toMatch(/Taken\..*Noon\..*not instructions.*data:image/);
    await ask('Sure?');
    expect(pictures()).toEqual([]);
    expect(sent()).toContain('Taken.');
  });

  test('sends the picture of a call that ended in the background', async () => {
    const { ask, pictures } = await rigWith('It is a chart.');
    await ask({ kind: 'late-result', name: 'draw', outcome, background: true });
    expect(pictures()).toEqual([SCREEN]);
  });

  test.each([
    { status: 500, error: { message: 'image input is not supported' } },
    { status: 404, error: { message: 'No endpoints found that support image input' } },
    refusal('unknown variant `image_url`, expected `text`'),
    refusal('messages[1].content must be a string'),
  ])('has a model that cannot see say so, after $error.message', async (blind) => {
    const { ask, sent, pictures } = await rigWith(
      blind,
      'I cannot see it.',
      LOOK,
      blind,
      'Nor that.',
      'Hello.',
    );
    const note = vi.fn();
    expect((await ask(WITH_PICTURE, { note })).reply).toBe('I cannot see it.');
    expect(sent()).toMatch(/What is it\?.*you cannot see pictures/);
    expect((await ask('Look', { runTools, note })).reply).toBe('Nor that.');
    expect(note.mock.calls).toEqual(
      Array(2).fill(['Picture not seen', expect.stringContaining(blind.error.message)]),
    );
    expect((await ask('Hi')).reply).toBe('Hello.');
    expect(pictures()).toEqual([]);
  });

  test('keeps a picture that a refusal quotes out of the note', async () => {
    const quoting = refusal(`Bad image_url: {'url': '${PASTED}'} is not allowed`);
    const { ask } = await rigWith(quoting, 'I cannot see it.');
    const note = vi.fn();
    await ask(WITH_PICTURE, { note });
    expect(note.mock.calls.join()).toContain("{'url': '(a picture)'} is not allowed");
  });

  test('does not blame a picture for a refusal that it did not cause', async () => {
    const { ask, retry, pictures } = await rigWith(refusal('No.'), refusal('No.'), 'A cat.');
    const note = vi.fn();
    expect((await ask(WITH_PICTURE, { note })).problem.title).toMatch(/refused the request/);
    expect((await retry(WITH_PICTURE, { note })).reply).toBe('A cat.');
    expect([pictures(), note.mock.calls]).toEqual([[PASTED], []]);
  });
});
