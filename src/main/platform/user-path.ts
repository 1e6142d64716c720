import { homedir } from 'node:os';

/** A path as people paste it: perhaps in quotes, perhaps from ~. */
export function userPath(typed: string): string {
  return expandHome(typed.replace(/^(["'])(.*)\1$/, '$2'));
}

/** Only a ~ that is alone or starts a path counts, so other text comes back as it was. */
export function expandHome(text: string): string {
  return text.replace(/^~(?=$|[\\/])/, () => homedir());
}
