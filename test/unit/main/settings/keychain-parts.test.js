import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maxSecretBytes } from '../../../../src/main/platform/secret-size';
import { inParts } from '../../../../src/main/settings/keychain-parts';

/** As keytar has it on Windows: UTF-8, and no more than 2,560 bytes of it. */
function credentialManager(stored = {}) {
  const rig = { entries: new Map(Object.entries(stored)), writesLeft: Infinity };
  rig.plain = {
    async get(account) {
      const value = rig.entries.get(account);
      await rig.afterRead?.();
      return value;
    },
    async set(account, secret) {
      if (Buffer.byteLength(secret) > 2560) throw new Error('The stub received bad data.');
      if (rig.writesLeft-- <= 0) throw new Error('Not enough memory resources.');
      rig.entries.set(account, Buffer.from(secret).toString());
    },
    remove: async (account) => void rig.entries.delete(account),
  };
  rig.keychain = inParts(rig.plain, maxSecretBytes('win32'));
  return rig;
}

it('opens an entry from before there were parts, and stores one that fits the same way', async () => {
  const { keychain, entries } = credentialManager({ apiKey: 'sk-old' });
  expect(await keychain.get('apiKey')).toBe('sk-old');
  await keychain.set('apiKey', 'k'.repeat(2560));
  expect([...entries]).toEqual([['apiKey', 'k'.repeat(2560)]]);
});

it('gives back the last of any secrets, and leaves nothing behind when it is removed', async () => {
  const long = fc
    .tuple(fc.string({ unit: 'binary', minLength: 1 }), fc.integer({ min: 1, max: 900 }))
    .map(([text, times]) => text.repeat(times));
  const secret = fc.oneof(long, fc.constant('sayso-parts:00000000:2'));
  const property = fc.asyncProperty(fc.array(secret, { minLength: 1 }), async (secrets) => {
    const { keychain, entries } = credentialManager();
    await Promise.all(secrets.map((each) => keychain.set('token', each)));
    expect(await keychain.get('token')).toBe(secrets.at(-1));
    await keychain.remove('token');
    expect(entries.size).toBe(0);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it.each([0, 1, 3])(
  'keeps the old secret when the keychain fails after %i writes',
  async (writes) => {
    const rig = credentialManager();
    await rig.keychain.set('token', 'a'.repeat(6000));
    const before = [...rig.entries];
    rig.writesLeft = writes;
    await expect(rig.keychain.set('token', 'b'.repeat(6000))).rejects.toThrow('Not enough');
    expect([...rig.entries]).toEqual(before);
  },
);

it('reads the new secret when another process replaces it in mid-read', async () => {
  const rig = credentialManager();
  await rig.keychain.set('token', 'a'.repeat(6000));
  rig.afterRead = () => {
    rig.afterRead = undefined;
    return inParts(rig.plain, 2560).set('token', 'b'.repeat(6000));
  };
  expect(await rig.keychain.get('token')).toBe('b'.repeat(6000));
});

it('gives no half of a secret, and refuses one past the limit', async () => {
  const { keychain, entries } = credentialManager();
  await keychain.set('token', 'a'.repeat(6000));
  entries.delete([...entries.keys()][1]);
  await expect(keychain.get('token')).rejects.toThrow('A part of "token" is missing');
  await expect(keychain.set('token', 'a'.repeat(200_000))).rejects.toThrow('at most 160 KB');
});
