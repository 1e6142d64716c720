import { expect, test } from 'vitest';
import { MutableVoice } from '../../../../../src/renderer/engines/pipeline/mutable-voice';

const { signal } = new AbortController();

/** Like the system's voice, it speaks until it is stopped, and then reports an error. */
function endlessVoice(said) {
  return new MutableVoice(async (sentence, stop) => () => {
    said.push(sentence);
    return new Promise((_, reject) =>
      stop.addEventListener('abort', () => reject(new Error('cut'))),
    );
  });
}

test('muting ends the sentence without an error, and drops the one that was ready', async () => {
  const said = [];
  const voice = endlessVoice(said);
  const [first, second] = [await voice.speak('One.', signal), await voice.speak('Two.', signal)];
  const saying = first();
  voice.setMuted(true);
  await Promise.all([saying, second(), (await voice.speak('Three.', signal))()]);
  voice.setMuted(false);
  void (await voice.speak('Four.', signal))();
  expect(said).toEqual(['One.', 'Four.']);
});

test('a muted voice is sent no text, and a voice that fails by itself is reported', async () => {
  const voice = new MutableVoice(() => Promise.reject(new Error('no voice')));
  await expect(voice.speak('One.', signal)).rejects.toThrow('no voice');
  voice.setMuted(true);
  await expect(voice.speak('Two.', signal)).resolves.toBeTypeOf('function');
});
