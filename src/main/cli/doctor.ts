import type { Finding } from '../../shared/ipc/doctor';
import { hotkeyStatusOfApp } from '../api/control-client';
import type { Features } from '../app/features';
import { UsageError, type CommandLine } from './command-line';
import { print, visible } from './terminal';

export async function doctorCommand(
  features: Features,
  { words, json, wait }: CommandLine,
): Promise<number> {
  if (words.length > 1) throw new UsageError();
  // While the app is open it holds the key, so only it can say how that works.
  const hotkey = hotkeyStatusOfApp(features.services.profile);
  const { early, whole, stop } = (await import('../app/examine')).examine(features, hotkey);
  const findings = await (wait ? whole : early).finally(stop);
  await print(json ? JSON.stringify(findings) : table(findings));
  return findings.some(({ status }) => status === 'fail') ? 1 : 0;
}

function table(findings: Finding[]): string {
  const width = Math.max(...findings.map(({ check }) => check.length));
  return findings
    .map(({ check, status, detail }) =>
      visible(`${status.padEnd(7)}  ${check.padEnd(width)}  ${detail.replace(/\s+/g, ' ')}`),
    )
    .join('\n');
}
