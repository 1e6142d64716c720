import { describe, expect, it } from 'vitest';
import { SettingsStore } from '../../../../src/main/settings/settings-store';
import { parseUserJson } from '../../../../src/main/settings/user-json';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';
import { webhook } from '../../../support/settings-entries.js';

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

describe('a file with one bad value', () => {
  const good = { engine: 'pipeline', saveHistory: false, dailyCap: 2 };
  const open = (values) => {
    const storage = storageWith(JSON.stringify({ version: 1, ...good, ...values }));
    return { storage, store: new SettingsStore(storage, {}) };
  };

  it.each([
    ['localApiPort', 80],
    ['talkMode', 'shout'],
    ['webhooks', 'none'],
  ])('keeps every other setting, and names %s', (name, value) => {
    const { store } = open({ [name]: value });
    expect(store.current).toEqual({ ...DEFAULT_SETTINGS, ...good });
    expect(store.notices).toEqual([expect.stringContaining(name)]);
    expect(store.unreadable).toBeUndefined();
  });

  it('leaves the bad value in the file until that setting is changed', () => {
    const { store, storage } = open({ localApiPort: 80 });
    store.update({ voice: 'ash' });
    expect(storage.read()).toEqual({ version: 1, ...good, voice: 'ash', localApiPort: 80 });
    store.update({ localApiPort: 8080 });
    expect([storage.read().localApiPort, store.notices]).toEqual([8080, []]);
  });

  it('forgets the bad value once the file has been deleted', () => {
    const { store, storage } = open({ dailyCap: 'five' });
    storage.bytes = undefined;
    store.reload();
    store.update({ voice: 'ash' });
    expect(storage.read()).toEqual({ version: 1, voice: 'ash' });
  });

  it('uses the good entries of a list, and never deletes the bad one', () => {
    const [lights, door] = [
      webhook('lights', 'http://127.0.0.1/lights'),
      webhook('door', 'http://127.0.0.1/door'),
    ];
    const broken = { ...webhook('fan', 'http://127.0.0.1/fan'), url: 'not an address' };
    const { store, storage } = open({ webhooks: [broken, lights] });
    expect(store.current.webhooks).toEqual([lights]);
    expect(store.notices).toEqual([expect.stringContaining('webhooks.0.url')]);
    store.update({ webhooks: [lights, door] });
    expect(storage.read().webhooks).toEqual([lights, door, broken]);
  });

  it.each([
    ['engine', 'pipline'],
    ['baseUrl', 'ftp://my-server'],
    ['saveHistory', 'no'],
    ['dailyCap', 'five'],
    ['tools', { open_url: { policy: 'never' } }],
  ])('waits for the user when the default for %s could do what they ruled out', (name, value) => {
    const { store, storage } = open({ [name]: value, voice: 'ash' });
    expect(store.unreadable).toContain(name);
    expect(() => store.checkReadable()).toThrow(name);
    store.acceptDefaults();
    expect([store.unreadable, store.current.voice]).toEqual([undefined, 'ash']);
    expect(JSON.parse(storage.aside)[name]).toEqual(value);
    expect(new SettingsStore(storage, {}).notices).toEqual([]);
  });
});

describe.each([
  ['{"voice": "cedar"', 'line 1, column 18'],
  ['', 'line 1, column 1'],
  ['[]', 'expected object'],
])('the unreadable file %j', (text, cause) => {
  it('is left in place, and nothing may be sent or saved, at any launch', () => {
    const storage = storageWith(text);
    for (const store of [1, 2].map(() => new SettingsStore(storage, {}))) {
      expect(() => store.checkReadable()).toThrow(cause);
      expect(() => store.update({ voice: 'ash' })).toThrow(cause);
      expect(store.current.saveHistory).toBe(false);
    }
    expect(String(storage.bytes)).toBe(text);
  });

  it('is kept aside once the user accepts the defaults', () => {
    const storage = storageWith(text);
    const store = new SettingsStore(storage, {});
    store.acceptDefaults();
    expect([store.current, store.unreadable]).toEqual([DEFAULT_SETTINGS, undefined]);
    expect(store.notices).toEqual([expect.stringContaining('aside.json')]);
    expect(String(storage.aside)).toBe(text);
  });

  it('is used as soon as it has been repaired', () => {
    const storage = storageWith(text);
    const store = new SettingsStore(storage, {});
    storage.write({ voice: 'cedar' });
    store.reload();
    expect([store.current.voice, store.unreadable]).toEqual(['cedar', undefined]);
  });
});

it('never overwrites a file from a newer version', () => {
  const text = '{"version": 99, "voice": {"name": "cedar"}}';
  const storage = storageWith(text);
  const store = new SettingsStore(storage, {});
  expect(() => store.checkReadable()).toThrow('newer Sayso');
  store.acceptDefaults();
  expect(store.unreadable).toBeUndefined();
  expect(() => store.update({ voice: 'ash' })).toThrow('newer Sayso');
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

it('keeps what was edited by hand while it ran, and does not write over a half-made edit', () => {
  const storage = storageWith('{"voice": "ash"}');
  const store = new SettingsStore(storage, {});
  storage.bytes = Buffer.from('{"voice": "ash", "homePlace": "Oslo"}');
  store.update({ muted: true });
  expect(storage.read()).toEqual({ version: 1, voice: 'ash', homePlace: 'Oslo', muted: true });

  storage.bytes = Buffer.from('{"voice": "ce');
  expect(() => store.update({ muted: false })).toThrow('could not be read');
  expect(String(storage.bytes)).toBe('{"voice": "ce');
});
