import { refusalOf } from '../api/control-client';
import { spokenText } from '../api/routes';
import type { Features } from '../app/features';
import { reasonOf } from '../settings/user-json';
import type { CommandLine } from './command-line';
import { linesOf } from './terminal';

export async function sayCommand(
  { services: { profile } }: Features,
  { words }: CommandLine,
): Promise<number> {
  for await (const line of linesOf(words.slice(1))) {
    if (line.trim() === '') continue;
    const text = spokenText.safeParse(line);
    if (!text.success) throw new Error(reasonOf(text.error));
    const refusal = await refusalOf(profile, { type: 'say', text: text.data });
    if (refusal) throw new Error(refusal);
  }
  return 0;
}
