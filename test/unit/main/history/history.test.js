import fc from 'fast-check';
import Libsql from 'libsql';
import { marked } from 'marked';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { EXPORTS } from '../../../../src/main/history/export';
import { History } from '../../../../src/main/history/history';
import { scratchFolder } from '../../../support/services-rig.js';
import { FUZZ, markupText } from '../../../support/damaged.js';

const user = (id, text, state = 'done') => ({ kind: 'user', id, text, state });
const reply = (id, text) => ({ kind: 'assistant', id, text });
const call = (id, fields) => ({ kind: 'tool', id, name: 'web_search', arguments: '{}', ...fields });
const done = (result) => ({
  status: 'done',
  result,
  output: JSON.stringify(result),
  truncated: false,
  durationMs: 3,
});

function rig(folder = scratchFolder()) {
  const world = { folder, settings: { saveHistory: true, historyDays: 0 }, now: Date.UTC(2026, 0) };
  world.file = path.join(folder, 'history.db');
  world.history = new History({
    file: world.file,
    settings: () => world.settings,
    redact: (text) => text.replaceAll('hunter2-secret', '[secret]'),
    now: () => new Date((world.now += 1000)),
  });
  world.titles = async (query = '') =>
    (await world.history.list(query, 50)).map(({ title }) => title);
  world.bytes = () =>
    readdirSync(folder)
      .map((name) => readFileSync(path.join(folder, name), 'latin1'))
      .join();
  onTestFinished(() => world.history.close());
  return world;
}

test('gives back what was saved, in order, with late changes in their first place', async () => {
  const { history, folder, file, titles } = rig();
  await history.save('a', [user('1', '', 'transcribing'), call('2'), reply('3', 'Noon.')]);
  await history.save('a', [call('2', { outcome: done({ hour: 12 }) })]);
  await history.save('a', [user('1', 'What time is it?'), user('4', 'Thanks \0 😀')]);

  expect(await rig(folder).history.read('a')).toMatchObject([
    user('1', 'What time is it?'),
    call('2', { outcome: done({ hour: 12 }) }),
    reply('3', 'Noon.'),
    user('4', 'Thanks \0 😀'),
  ]);
  await history.save('a', [reply('5', 'Any time.')]);
  expect(await titles()).toEqual(['What time is it?']);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o077).toBe(0);
});

test('lists a conversation that has no words yet', async () => {
  const { history, titles } = rig();
  await history.save('a', [user('1', '', 'untranscribed'), call('2')]);
  expect(await titles()).toEqual(['']);
});

test('shows nothing as still under way in a conversation that was cut off', async () => {
  const { history } = rig();
  await history.save('a', [user('1', '', 'transcribing'), user('2', 'Hi', 'sending'), call('3')]);
  const [spoken, typed, tool] = await history.read('a');
  expect([spoken.state, typed.state, tool.outcome.status]).toEqual([
    'untranscribed',
    'unsent',
    'cancelled',
  ]);
});

test('finds words in any order, case, accent form and script, and takes signs as text', async () => {
  const { history, titles } = rig();
  await history.save('a', [user('1', 'Where is the Cafe\u0301?'), reply('2', 'In ZÜRICH.')]);
  await history.save('b', [user('1', '東京の天気'), reply('2', '100% "sunny"')]);
  await history.save('c', [user('1', 'Look'), call('2', { outcome: done('tide tables') })]);

  expect(await titles()).toHaveLength(3);
  expect(await titles('zurich café')).toEqual(['Where is the Cafe\u0301?']);
  expect(await titles('天気')).toEqual(['東京の天気']);
  expect(await titles('% "')).toEqual(['東京の天気']);
  expect(await titles('tide')).toEqual(['Look']);
  expect(await titles('zurich tide')).toEqual([]);

  await history.save('c', [reply('3', `${'é '.repeat(200)}the needle ${'x '.repeat(200)}`)]);
  await history.save('c', [user('1', 'Look for the')]);
  const [{ match }] = await history.list('THE NEEDLE', 5);
  expect(match).toEqual({ entryId: '3', excerpt: expect.stringMatching(/^….*the needle.*…$/) });
});

test('leaves no trace on disk of a secret, or of a deleted conversation', async () => {
  const { history, bytes, titles } = rig();
  await history.save('a', [user('1', 'My key is hunter2-secret'), reply('2', 'zebra crossing')]);
  await history.save('b', [user('1', 'Keep me')]);
  expect(bytes()).toContain('zebra');
  expect(bytes()).not.toContain('hunter2');

  await history.remove('a');
  expect(bytes()).not.toContain('zebra');
  expect(await titles()).toEqual(['Keep me']);
  await history.removeAll();
  expect(bytes()).not.toContain('Keep me');
});

test('deletes a conversation once its last turn is older than the user keeps them', async () => {
  const world = rig();
  await world.history.save('old', [user('1', 'Old')]);
  await world.history.save('continued', [user('1', 'Continued')]);
  world.now += 8 * 86_400_000;
  await world.history.save('continued', [user('2', 'More')]);

  await world.history.prune();
  expect(await world.history.countOlderThan(7)).toBe(1);
  world.settings.historyDays = 7;
  await world.history.prune();
  expect(await world.titles()).toEqual(['Continued']);
});

test('makes no file while saving is off', async () => {
  const { history, settings, folder, titles } = rig();
  settings.saveHistory = false;
  await history.save('a', [user('1', 'Hello')]);
  expect(await titles()).toEqual([]);
  expect(readdirSync(folder)).toEqual([]);
});

test('keeps a damaged file aside, says so, and goes on saving', async () => {
  const { history, file, folder, titles } = rig();
  writeFileSync(file, 'not a database, but somebody may want it '.repeat(50));
  await Promise.all([history.save('a', [user('1', 'Hello')]), history.list('', 1)]);

  expect(await titles()).toEqual(['Hello']);
  const kept = readdirSync(folder).filter((name) => name.includes('damaged'));
  expect(kept).toHaveLength(1);
  expect(readFileSync(path.join(folder, kept[0]), 'utf8')).toContain('somebody may want it');
  expect(history.notices).toEqual([expect.stringContaining(kept[0])]);

  await history.removeAll();
  expect(readdirSync(folder).join()).not.toContain('damaged');
});

test('leaves a file from a newer version as it is, and says that nothing is saved', async () => {
  const { history, file } = rig();
  new Libsql(file).exec('PRAGMA user_version = 2');
  const before = readFileSync(file);

  await expect(history.save('a', [user('1', 'Hello')])).rejects.toThrow('newer Sayso');
  expect(history.notices).toEqual([expect.stringMatching(/not being saved.*newer Sayso/)]);
  expect(readFileSync(file)).toEqual(before);
});

test('exports everything as JSON, and as Markdown in which text stays text', async () => {
  const { history } = rig();
  const hostile = '![x](http://example.com/x.png) <img src=x>\n# Heading\n- item\n1. one\n===';
  await history.save('a', [
    user('1', 'Is 2 * 3 * 4 big?'),
    call('2', { outcome: done('``` <script>') }),
    reply('3', hostile),
  ]);
  const entries = await history.read('a');

  expect(JSON.parse(EXPORTS.json.write(entries))).toMatchObject({ version: 1, entries });
  const html = marked.parse(EXPORTS.markdown.write(entries));
  expect(html).toContain('Is 2 * 3 * 4 big?');
  expect(html).toContain('<br># Heading<br>- item<br>1. one<br>===');
  expect(html).not.toMatch(/<(img|script|li|em)/);
});

test('keeps indentation and blank lines in Markdown', () => {
  const entries = [reply('1', 'if a:\n    - b\n\n\tc')];
  const html = marked.parse(EXPORTS.markdown.write(entries)).replaceAll('\u00a0', '·');
  expect(html).toContain('if a:<br>····- b<br><br>····c</p>');
});

test.each(['{"kind": "video", "id": "2"}', '{"kind": "assis'])(
  'opens and finds a conversation that has the entry %s',
  async (json) => {
    const { history, file, titles } = rig();
    await history.save('a', [user('1', 'Hello'), reply('2', 'Lost'), reply('3', 'Kept')]);
    const database = new Libsql(file);
    database.prepare("UPDATE entries SET json = ? WHERE id = '2'").run([json]);
    database.close();
    const texts = (await history.read('a')).map(({ text }) => text);
    expect(texts).toEqual(['Hello', expect.stringContaining('could not be read'), 'Kept']);
    expect(await titles('lost')).toEqual(['Hello']);
  },
);

test('any reply is one paragraph of the same characters in Markdown', () => {
  const staysText = (text) => {
    const html = marked.parse(EXPORTS.markdown.write([reply('1', `a${text}a`)]));
    const [, inner] = /<\/h1>\n<p><strong>Sayso:<\/strong>(.*)<\/p>\n$/s.exec(html);
    const shown = inner.replaceAll('<br>', '');
    expect(shown).not.toContain('<');
    const plain = shown.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
    expect(plain.replace(/\s/g, '')).toBe(`a${text}a`.replace(/\s/g, ''));
  };
  fc.assert(fc.property(markupText, staysText), FUZZ);
});
