import { describe, expect, it } from 'vitest';
import { SettingsStore } from '../../../../src/main/settings/settings-store';
import { parseUserJson } from '../../../../src/main/settings/user-json';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

function storageWith(text) {
  return {
    location: 'settings.json',
    bytes: text === undefined ? undefined : Buffer.from(text),
    read() {
      return this.bytes && parseUserJson(this.bytes);
    },
    write(value) {
      this.bytes = Buffer.from(JSON.stringify(value));
    },
    setAside() {
      [this.aside, this.bytes] = [this.bytes, undefined];
      return 'aside.json';
    },
  };
}

it('lets the environment beat a stored value without storing it', () => {
  const storage = storageWith('{"version": 1, "model": "stored", "fromLater": true}');
  const store = new SettingsStore(storage, { OPENAI_REALTIME_MODEL: ' other ', SEARXNG_URL: '' });
  store.update({ voice: 'cedar' });
  expect(store.current).toMatchObject({ model: 'other', voice: 'cedar' });
  expect(store.overridden).toEqual(['model']);
  expect(storage.read()).toEqual({ version: 1, model: 'stored', voice: 'cedar', fromLater: true });
});

it('names a bad variable, and does not fall back to another host', () => {
  const store = new SettingsStore(storageWith(), {
    OPENAI_BASE_URL: 'https://me:hunter2@example.com',
  });
  expect(store.notices).toEqual([expect.stringContaining('OPENAI_BASE_URL is unusable')]);
  expect(store.current.baseUrl).toBe('unusable OPENAI_BASE_URL');
});

it.each([
  ['{"voice": "cedar"', 'line 1, column 18'],
  ['', 'line 1, column 1'],
  ['[]', 'expected object'],
  ['{"talkMode": "shout"}', 'talkMode'],
])('keeps the damaged file %j aside and names the cause', (text, cause) => {
  const storage = storageWith(text);
  const store = new SettingsStore(storage, {});
  expect(store.current).toEqual(DEFAULT_SETTINGS);
  expect(store.notices).toEqual([expect.stringMatching(new RegExp(`${cause}.*aside.json`))]);
  expect(String(storage.aside)).toBe(text);
});

it('never overwrites a file from a newer version', () => {
  const text = '{"version": 99, "voice": {"name": "cedar"}}';
  const storage = storageWith(text);
  expect(() => new SettingsStore(storage, {}).update({ voice: 'ash' })).toThrow('newer Sayso');
  expect(String(storage.bytes)).toBe(text);
});

it('changes nothing when the write fails', () => {
  const write = () => {
    throw new Error('ENOSPC');
  };
  const store = new SettingsStore({ ...storageWith(), write }, {});
  expect(() => store.update({ voice: 'ash' })).toThrow('ENOSPC');
  expect(store.current.voice).toBe('marin');
});

describe('a file as editors save it', () => {
  const text = '{\r\n  // mine\r\n  "instructions": "Sé breve ✓",\r\n}\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 LE with no mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads in %s', (_name, bytes) => {
    expect(parseUserJson(bytes)).toEqual({ instructions: 'Sé breve ✓' });
  });

  it('is refused rather than misread in a legacy code page', () => {
    expect(() => parseUserJson(Buffer.from('{"a": "é"}', 'latin1'))).toThrow('save it as UTF-8');
  });
});
