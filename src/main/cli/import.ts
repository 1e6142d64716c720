import { messageOf } from '../../shared/problems';
import type { Features } from '../app/features';
import { ImportPlan } from '../settings/import/import-plan';
import { readImportFile } from '../settings/import/read-import';
import { UsageError, type CommandLine } from './command-line';
import { print, visible } from './terminal';

export async function importCommand(
  { store, secrets }: Features,
  { words, yes }: CommandLine,
): Promise<number> {
  const [, path, extra] = words;
  if (path === undefined || extra !== undefined) throw new UsageError();
  const bytes = await readImportFile(path).catch((error: unknown) => {
    throw new Error(`${path} cannot be read (${messageOf(error)}).`);
  });

  const plan = new ImportPlan(bytes, { path, environment: process.env }, store, secrets);
  const { format, changes, commands, warnings } = plan.preview;
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${visible(line)}`)] : [];
  await print(
    [...section(`From this ${format}:`, changes), ...section('Sayso will run:', commands)].join(
      '\n',
    ),
  );
  for (const warning of warnings) console.error(visible(warning));

  if (yes) await plan.apply('keychain');
  console.error(yes ? 'Imported.' : 'Nothing was changed. Pass --yes to apply this.');
  return 0;
}
