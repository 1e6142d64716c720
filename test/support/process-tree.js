// A program and all its descendants, as /proc has them.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The fields of /proc/PID/stat that follow the name. */
const stat = (pid) =>
  read(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ');

export function treeOf(root) {
  const parents = readdirSync('/proc')
    .filter(Number)
    .map((pid) => [Number(pid), Number(stat(pid)[1])]);
  const under = (pid) => [
    pid,
    ...parents.filter(([, parent]) => parent === pid).flatMap(([child]) => under(child)),
  ];
  return under(root);
}

export const kindOf = (pid) =>
  /--(?:utility-sub-)?type=(\S+?)(?:\.mojom|[\0 ])(?!.*--utility-sub)/s.exec(
    read(pid, 'cmdline'),
  )?.[1] ?? 'main';

export const pssMb = (pid) =>
  Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024;

const sum = (root, measure) => treeOf(root).reduce((total, pid) => total + measure(pid), 0);
export const treePssMb = (root) => sum(root, pssMb);
/** The kernel counts in hundredths of a second. */
export const treeCpuMs = (root) =>
  sum(root, (pid) => 10 * (Number(stat(pid)[11]) + Number(stat(pid)[12])));

/** Stops a process, as swapping does: for this many milliseconds, or while this function runs. */
export async function stall(pid, meanwhile) {
  process.kill(pid, 'SIGSTOP');
  try {
    await (typeof meanwhile === 'number' ? sleep(meanwhile) : meanwhile());
  } finally {
    process.kill(pid, 'SIGCONT');
  }
}
