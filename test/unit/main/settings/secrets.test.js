import { expect, it } from 'vitest';
import { Secrets } from '../../../../src/main/settings/secrets';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

function setUp({ variables = {}, ...faults } = {}) {
  const entries = new Map();
  const keychain = {
    get: async (account) => entries.get(account),
    set: async (account, value) => void entries.set(account, value),
    remove: async (account) => void entries.delete(account),
    ...faults,
  };
  const stored = { ...DEFAULT_SETTINGS };
  return {
    entries,
    stored,
    secrets: new Secrets(keychain, () => stored, variables),
  };
}

it('keeps a key for the host it was entered for', async () => {
  const { secrets, stored } = setUp();
  await secrets.set('apiKey', 'for-openai', 'keychain');
  stored.baseUrl = 'https://example.com/v1';
  expect(await secrets.get('apiKey')).toBeUndefined();
  stored.baseUrl = '';
  expect(await secrets.get('apiKey')).toBe('for-openai');
});

it('prefers the environment, and never stores it', async () => {
  const { secrets, entries } = setUp({ variables: { apiKey: 'from-shell' } });
  expect([await secrets.get('apiKey'), secrets.statuses().apiKey]).toEqual([
    'from-shell',
    'environment',
  ]);
  expect(entries.size).toBe(0);
});

it('reports a broken keychain, and falls back to memory only when asked', async () => {
  const broken = () => Promise.reject(new Error('locked'));
  const { secrets } = setUp({ get: broken, set: broken });
  await expect(secrets.set('apiKey', 'key', 'keychain')).rejects.toThrow('locked');
  expect([await secrets.get('apiKey'), secrets.keychainError]).toEqual([undefined, 'locked']);
  await secrets.set('apiKey', 'key', 'memory');
  expect(await secrets.get('apiKey')).toBe('key');
});

it('does not let a slow read replace a key that was entered meanwhile', async () => {
  let answer;
  const slow = new Promise((resolve) => (answer = resolve));
  const { secrets } = setUp({ get: () => slow });
  const waiting = secrets.get('apiKey');
  expect(secrets.statuses().apiKey).toBe('loading');
  await secrets.set('apiKey', 'new', 'memory');
  answer('old');
  expect(await waiting).toBe('new');
});

function lockable(entries) {
  const keychain = { entries: new Map(entries), isLocked: false };
  const { secrets } = setUp({
    async get(account) {
      if (keychain.isLocked) throw new Error('locked');
      return keychain.entries.get(account);
    },
    set: async (account, value) => void keychain.entries.set(account, value),
  });
  return Object.assign(keychain, { secrets });
}

it('never replaces a signing secret that a locked keychain kept from it', async () => {
  const keychain = lockable([['signingSecret', 'the-real-one']]);
  keychain.isLocked = true;
  expect(await keychain.secrets.get('signingSecret')).toBeUndefined();
  keychain.isLocked = false;
  await keychain.secrets.set('weatherKey', 'unrelated', 'keychain');
  expect(await keychain.secrets.own('signingSecret')).toBe('the-real-one');

  const stillLocked = lockable([['signingSecret', 'the-real-one']]);
  stillLocked.isLocked = true;
  expect(await stillLocked.secrets.own('signingSecret')).toHaveLength(64);
  expect(stillLocked.entries.get('signingSecret')).toBe('the-real-one');
});

it('keeps the key it has read when a reload finds the keychain locked', async () => {
  const keychain = lockable();
  await keychain.secrets.set('apiKey', 'key', 'keychain');
  const { keyRevision } = keychain.secrets;
  keychain.isLocked = true;
  await keychain.secrets.reload();
  expect(await keychain.secrets.get('apiKey')).toBe('key');
  expect(keychain.secrets).toMatchObject({ keyRevision, keychainError: 'locked' });
});

it('does not take blanks as the local API’s token, which no token at all would match', async () => {
  expect(await lockable([['localApiToken', ' ']]).secrets.own('localApiToken')).toHaveLength(64);
});

it('blanks out a secret that holds another, and the password in a server’s database address', async () => {
  const { secrets, stored } = setUp({ variables: { apiKey: 'shared', weatherKey: 'shared-more' } });
  stored.mcpServers = [{ id: 'db', transport: 'stdio', secretNames: ['DATABASE_URL', 'FOLDER'] }];
  await secrets.set('mcp:db:DATABASE_URL', 'postgres://me:postgres@db/shop', 'memory');
  await secrets.set('mcp:db:FOLDER', '/srv/files', 'memory');
  expect(secrets.redact('shared-more postgres://me:postgres@db/shop /srv/files')).toBe(
    '[secret] postgres://[secret]@db/shop /srv/files',
  );
});

it.each([
  ['GITHUB_PAT', '[secret]'],
  ['MYSQL_PWD', '[secret]'],
  ['SENTRY_DSN', '[secret]'],
  ['DATA_PATH', 'its-value'],
])('shows a server’s %s as %s', async (name, shown) => {
  const { secrets, stored } = setUp({ variables: {} });
  stored.mcpServers = [{ id: 's', transport: 'stdio', secretNames: [name] }];
  await secrets.set(`mcp:s:${name}`, 'its-value', 'memory');
  expect(secrets.redact('its-value')).toBe(shown);
});
