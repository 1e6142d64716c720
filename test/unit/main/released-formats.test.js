// The files under test/fixtures are as users have them. They are never regenerated: a new format
// gets a new folder, and a migration that keeps these tests passing.
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ServerHabits } from '../../../src/main/answerers/server/server-habits';
import { Spending } from '../../../src/main/cost/spending';
import { History } from '../../../src/main/history/history';
import { maxSecretBytes } from '../../../src/main/platform/secret-size';
import { inParts } from '../../../src/main/settings/keychain-parts';
import { Secrets } from '../../../src/main/settings/secrets';
import { SettingsStore } from '../../../src/main/settings/settings-store';
import { Memories } from '../../../src/main/tools/memories';
import { SignIns } from '../../../src/main/tools/sources/mcp/sign-in/sign-ins';
import { Timers } from '../../../src/main/tools/timers';
import { DEFAULT_SETTINGS } from '../../../src/shared/settings/settings';
import { knowledgeRig } from '../../support/knowledge-rig.js';
import { httpServer } from '../../support/mcp-http.js';
import { scratchFolder } from '../../support/services-rig.js';
import { memoryFile, toolboxRig } from '../../support/toolbox-rig.js';

const FORMAT_1 = path.join(import.meta.dirname, '../../fixtures/format-1');
const FORMAT_2 = path.join(FORMAT_1, '../format-2');
/** As the first release's command line wrote it. */
const PROFILE_1 = path.join(FORMAT_1, '../format-1-profile');
const read = (name, folder = FORMAT_1) => JSON.parse(readFileSync(path.join(folder, name), 'utf8'));

it.each([
  ['of format 1', FORMAT_1, 'settings.json'],
  ['with the later fields', FORMAT_2, 'settings.json'],
  ['for typing near terminals', FORMAT_2, 'settings-typing.json'],
])('opens settings %s whole, and keeps them through a change', (_which, folder, name) => {
  const { version, ...chosen } = read(name, folder);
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

it('opens what was learned of model servers whole', () => {
  const stored = read('model-servers.json', FORMAT_2);
  const habits = new ServerHabits({ file: () => memoryFile(stored) });
  for (const item of stored.items)
    expect(habits.of({ baseUrl: item.address }, item.model)).toMatchObject(item);
});

it('opens the snippets and timers of the first release, and replaces its index', async () => {
  const tools = toolboxRig();
  tools.files.snippets = memoryFile(read('snippets.json', PROFILE_1));
  const { result } = await tools.call('clipboard_manager', { action: 'get', name: 'adresse' });
  expect(result.text).toBe('Grüße 🙂\nZeile zwei');
  const timers = read('timers.json', PROFILE_1);
  expect(new Timers(memoryFile(timers)).read()).toEqual(timers.items);

  const documents = knowledgeRig({ 'boiler.md': 'The boiler is serviced every October.' });
  cpSync(PROFILE_1, documents.profile, { recursive: true });
  expect(await documents.found('boiler')).toEqual(['boiler.md']);
});

it('opens transcribed seconds whole', () => {
  const usage = read('usage-transcribed.json', FORMAT_2);
  expect(new Spending(memoryFile(usage)).days).toEqual(usage.items);
});

it('opens an MCP sign-in that Windows holds in parts, and its client’s secret', async () => {
  const server = httpServer('notes', 'https://notes.example/mcp', { clientId: 'sayso' });
  const entries = read('keychain.json', FORMAT_2);
  const keychain = inParts({ get: async (account) => entries[account] }, maxSecretBytes('win32'));
  const secrets = new Secrets(keychain, () => ({ ...DEFAULT_SETTINGS, mcpServers: [server] }), {});
  expect(await new SignIns(secrets).token(server)).toBe('made-up-token-'.repeat(200));
  expect(await secrets.get('mcp-client:notes')).toBe('made-up-client-secret');
});

it('brings an index of version 3 up to date with the folders', async () => {
  const documents = knowledgeRig({ 'heating.md': 'The boiler is serviced every October.' });
  cpSync(path.join(FORMAT_2, 'knowledge'), path.join(documents.profile, 'knowledge'), {
    recursive: true,
  });
  expect(await documents.found('boiler')).toEqual(['heating.md']);
});
