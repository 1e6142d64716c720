import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';

export interface ProcessEntry {
  pid: number;
  parent: number;
  /** In the system's own unit, so it is good only for comparing. */
  createdAt: number;
}

type OutputOf = (program: string, args: string[]) => Promise<string>;

const LIST_TIMEOUT_MS = 15_000;
const WINDOWS_LISTING =
  'Get-CimInstance Win32_Process | Where-Object CreationDate | ForEach-Object ' +
  "{ '{0} {1} {2:o}' -f $_.ProcessId, $_.ParentProcessId, $_.CreationDate.ToUniversalTime() }";

const outputOfProgram: OutputOf = async (program, args) => {
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const options = { env, windowsHide: true, timeout: LIST_TIMEOUT_MS };
  return (await promisify(execFile)(program, args, options)).stdout;
};

/** Every running process. */
export async function listProcesses(
  platform: string,
  outputOf = outputOfProgram,
): Promise<ProcessEntry[]> {
  if (platform === 'linux') return readProc();
  if (platform !== 'win32') {
    const listing = await outputOf('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'lstart=']);
    return parseListing(listing, ' UTC');
  }
  const root = process.env.SystemRoot ?? 'C:\\Windows';
  const powershell = path.win32.join(root, 'System32/WindowsPowerShell/v1.0/powershell.exe');
  const flags = ['-NoProfile', '-NonInteractive', '-Command'];
  return parseListing(await outputOf(powershell, [...flags, WINDOWS_LISTING]));
}

/** Each line is an id, its parent's id and a date. */
function parseListing(listing: string, zone = ''): ProcessEntry[] {
  return [...listing.matchAll(/^ *(\d+) +(\d+) +(.*\S)/gm)].map(([, pid, parent, date = '']) => ({
    pid: Number(pid),
    parent: Number(parent),
    createdAt: Date.parse(date + zone),
  }));
}

/** Linux's `ps` works its dates out from the clock, so they move when the clock is set. */
async function readProc(): Promise<ProcessEntry[]> {
  const ids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name));
  const stats = await Promise.all(
    ids.map((id) => readFile(`/proc/${id}/stat`, 'utf8').catch(() => '')),
  );
  return stats.filter(Boolean).map((stat) => {
    // The program's name is in brackets, and may itself hold spaces and brackets.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { pid: parseInt(stat), parent: Number(fields[1]), createdAt: Number(fields[19]) };
  });
}
