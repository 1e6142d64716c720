import { expect, test, vi } from 'vitest';
import { Dictation, FOLLOWS_ON_MS } from '../../../../src/main/dictation/dictation';
import { MAX_UNRECOGNIZED_SECONDS } from '../../../../src/shared/settings/dictation';

/** A recording here carries what the recognizer will make of it. */
const said = (text, seconds = 1) => ({ text, samples: { length: seconds }, rate: 1 });

function start(words = '') {
  const rig = { typed: [], front: 1, time: 0, hear: async ({ text }) => text };
  rig.dictation = new Dictation({
    settings: () => ({ dictationWords: words }),
    now: () => new Date(rig.time),
    desktop: { writeClipboard: async (text) => (rig.clipboard = text) },
    transcribe: (sound) => rig.hear(sound),
    frontApp: {
      note: async () => ({ window: { id: rig.front } }),
      async type(text, { window }) {
        if (window.id !== rig.front) return { status: 'on-clipboard', reason: 'It moved.' };
        rig.typed.push(text);
        return { status: 'typed' };
      },
    },
  });
  return rig;
}

test('dictations are corrected and typed in the order spoken, with a space between', async () => {
  const rig = start('GitHub');
  const slow = {};
  slow.promise = new Promise((resolve) => (slow.resolve = resolve));
  rig.hear = async ({ text }) => (text === 'Open git hub.' ? slow.promise.then(() => text) : text);
  const both = [rig.dictation.take(said('Open git hub.')), rig.dictation.take(said('Then stop.'))];
  slow.resolve();

  expect(await Promise.all(both)).toEqual([undefined, undefined]);
  expect(rig.typed).toEqual(['Open GitHub.', ' Then stop.']);
  await rig.dictation.copyLast();
  expect(rig.clipboard).toBe('Then stop.');
});

test('no space goes before text in another window, after a while, or in Chinese', async () => {
  const rig = start();
  await rig.dictation.take(said('One'));
  rig.front = 2;
  await rig.dictation.take(said('Two'));
  rig.time += FOLLOWS_ON_MS;
  await rig.dictation.take(said('Three'));
  await rig.dictation.take(said('你好'));
  expect(rig.typed).toEqual(['One', 'Two', 'Three', '你好']);
});

test('text is for the app that was in front when the speech ended', async () => {
  const rig = start();
  const result = rig.dictation.take(said('Private'));
  rig.front = 2;
  expect(await result).toMatchObject({
    title: 'Your words are on the clipboard',
    detail: 'It moved.',
  });
  expect(rig.typed).toEqual([]);
});

test('typing waits while the key is held for the next dictation', async () => {
  const rig = start();
  rig.dictation.onKey('down');
  const result = rig.dictation.take(said('First'));
  await vi.waitFor(() => expect(rig.dictation.status.hasLast).toBe(true));
  expect(rig.typed).toEqual([]);
  rig.dictation.onKey('up');
  await result;
  expect(rig.typed).toEqual(['First']);
});

test.each(['escape', 'away'])(
  '%s keeps all that is under way, and types none of it',
  async (key) => {
    const rig = start();
    const both = [rig.dictation.take(said('One.')), rig.dictation.take(said('Two.'))];
    rig.dictation.onKey(key);
    expect((await Promise.all(both))[1].advice).toContain('Copy Last Dictation');
    await rig.dictation.copyLast();
    expect(rig).toMatchObject({ typed: [], clipboard: 'One. Two.' });

    await rig.dictation.take(said('Locked'), false);
    await rig.dictation.take(said('Three.'));
    expect(rig.typed).toEqual(['Three.']);
  },
);

test('recordings that fail are kept, through failed tries, until one works', async () => {
  const rig = start();
  const { dictation, hear } = rig;
  rig.hear = () => Promise.reject(new Error('No network'));
  expect((await dictation.take(said('One.'))).detail).toBe('No network');
  rig.hear = async () => '';
  expect((await dictation.take(said('Two.'))).title).toBe('No words were recognized');
  await dictation.retry();
  expect(dictation.status).toEqual({ unrecognized: 2, isFull: false, hasLast: false });

  rig.hear = hear;
  expect((await dictation.retry()).title).toBe('Your words are on the clipboard');
  expect(rig).toMatchObject({ typed: [], clipboard: 'One.\nTwo.' });
  expect(dictation.status.unrecognized).toBe(0);
});

test('it is full at its limit, until what waits is discarded', async () => {
  const { dictation } = start();
  await dictation.take(said('', MAX_UNRECOGNIZED_SECONDS));
  expect(dictation.status.isFull).toBe(true);
  dictation.discard();
  expect(dictation.status.isFull).toBe(false);
});

test('words on the clipboard are not replaced by those that were being said meanwhile', async () => {
  const rig = start();
  const misses = (text) => {
    const result = rig.dictation.take(said(text, 3));
    rig.front++;
    return result;
  };
  await misses('One.');
  rig.time += 500;
  await misses('Two.');
  expect(rig.clipboard).toBe('One. Two.');

  rig.time += 4000;
  await misses('Three.');
  await rig.dictation.copyLast();
  expect(rig.clipboard).toBe('Three.');
});

test('a cancelled recording reaches the recognizer only when it is tried again', async () => {
  const rig = start();
  rig.hear = vi.fn(rig.hear);
  rig.dictation.keep(said('A long letter.'));
  expect([rig.dictation.status.unrecognized, rig.hear.mock.calls]).toEqual([1, []]);
  await rig.dictation.retry();
  expect(rig).toMatchObject({ typed: [], clipboard: 'A long letter.' });
});
