import { createHash } from 'node:crypto';

const MAX_NAME_CHARS = 64;

/** The name in the form that every provider accepts for a function. */
export function legalName(wanted: string): string {
  const plain = wanted.normalize('NFKD').replace(/\p{M}/gu, '');
  const name = plain.replace(/[^\w-]+/g, '_');
  const isKnowable = name.length <= MAX_NAME_CHARS && name !== '' && !/[^ -~]/.test(plain);
  if (isKnowable) return name;
  // Policies are stored by name, so what was cut or lost must still tell two tools apart.
  const hash = createHash('sha256').update(wanted).digest('hex').slice(0, 6);
  return `${name.slice(0, MAX_NAME_CHARS - hash.length - 1)}_${hash}`;
}
