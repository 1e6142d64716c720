import { createHash } from 'node:crypto';
import { maxSecretBytes } from '../platform/secret-size';
import type { Keychain } from './keychain';
import { inParts } from './keychain-parts';

const SERVICE = 'Sayso';

/** The OS keychain, with entries of its own for each profile folder. */
export function osKeychain(profile: string): Keychain {
  const suffix = createHash('sha256').update(profile).digest('hex').slice(0, 12);
  const entry = (account: string): string => `${account} (profile ${suffix})`;
  // Imported on use, because it throws on a Linux without libsecret.
  const keytar = async () => (await import('keytar')).default;

  const keychain: Keychain = {
    async get(account) {
      return (await (await keytar()).getPassword(SERVICE, entry(account))) ?? undefined;
    },
    async set(account, secret) {
      await (await keytar()).setPassword(SERVICE, entry(account), secret);
    },
    async remove(account) {
      await (await keytar()).deletePassword(SERVICE, entry(account));
    },
  };
  const maxBytes = maxSecretBytes(process.platform);
  return maxBytes ? inParts(keychain, maxBytes) : keychain;
}
