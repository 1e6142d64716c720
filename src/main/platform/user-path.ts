import { homedir } from 'node:os';

/** A path as people paste it: perhaps in quotes, perhaps from ~. */
export function userPath(typed: string): string {
  return typed.replace(/^(["'])(.*)\1$/, '$2').replace(/^~(?=$|[\\/])/, () => homedir());
}
