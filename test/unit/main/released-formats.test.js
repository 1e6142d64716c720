// The files under test/fixtures are as users have them. They are never regenerated: a new format
// gets a new folder, and a migration that keeps these tests passing.
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Spending } from '../../../src/main/cost/spending';
import { History } from '../../../src/main/history/history';
import { SettingsStore } from '../../../src/main/settings/settings-store';
import { Memories } from '../../../src/main/tools/memories';
import { Timers } from '../../../src/main/tools/timers';
import { scratchFolder } from '../../support/services-rig.js';
import { memoryFile } from '../../support/toolbox-rig.js';

const FORMAT_1 = path.join(import.meta.dirname, '../../fixtures/format-1');
const FORMAT_2 = path.join(FORMAT_1, '../format-2');
const read = (name, folder = FORMAT_1) => JSON.parse(readFileSync(path.join(folder, name), 'utf8'));

it('opens settings of format 1 whole, and keeps them through a change', () => {
  const { version, ...chosen } = read('settings.json');
  const file = memoryFile({ version, ...chosen });
  const store = new SettingsStore(file, {});
  expect(store.notices).toEqual([]);
  expect(store.current).toMatchObject(chosen);

  store.update({ voice: 'ash' });
  expect(new SettingsStore(file, {}).current).toMatchObject({ ...chosen, voice: 'ash' });
});

it('opens a history of format 1 whole, and can search and continue it', async () => {
  const file = path.join(scratchFolder(), 'history.db');
  cpSync(path.join(FORMAT_1, 'history.db'), file);
  const settings = () => ({ saveHistory: true, historyDays: 0 });
  const history = new History({ file, settings, redact: (text) => text, now: () => new Date() });

  const listed = await history.list('', 10);
  const whole = listed.map(async (each) => ({ ...each, entries: await history.read(each.id) }));
  expect(await Promise.all(whole)).toEqual(read('history.expected.json'));
  expect(await history.list('spat 東京', 10)).toMatchObject([{ id: 'morning' }]);
  await history.save('morning', [{ kind: 'assistant', id: 'new', text: 'More.' }]);
  expect(await history.read('morning')).toHaveLength(5);
  expect(history.notices).toEqual([]);
  await history.close();
});

it('opens timers and token counts of format 1 whole', () => {
  const [timers, usage] = ['timers.json', 'usage.json'].map((name) => read(name));
  expect(new Timers(memoryFile(timers)).read()).toEqual(timers.items);
  expect(new Spending(memoryFile(usage)).days).toEqual(usage.items);
});

it('opens alarms, memories and counted searches of format 2 whole', () => {
  vi.stubEnv('TZ', 'Europe/London');
  onTestFinished(() => vi.unstubAllEnvs());
  const names = ['timers.json', 'memories.json', 'usage.json'];
  const [timers, memories, usage] = names.map((name) => read(name, FORMAT_2));
  expect(new Timers(memoryFile(timers)).read()).toEqual(timers.items);
  expect(new Memories(memoryFile(memories)).read()).toEqual(memories.items);
  expect(new Spending(memoryFile(usage)).days).toEqual(usage.items);
});
