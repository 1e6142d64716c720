import { expect, it } from 'vitest';
import { ProcessFamily } from '../../../../src/main/platform/process-family';
import { listProcesses } from '../../../../src/main/platform/process-list';

/** Rows are [id, parent's id, second of creation], printed as PowerShell prints them. */
function onWindows(rows) {
  const system = { rows, killed: [] };
  const line = ([pid, parent, second]) =>
    `${pid} ${parent} 2026-03-01T10:00:${second}.1234567Z\r\n`;
  system.family = new ProcessFamily({
    list: () => listProcesses('win32', async () => system.rows.map(line).join('')),
    kill: (pid) => system.killed.push(pid),
  });
  return system;
}

it('spares an older process whose dead parent had the id that the server has now', async () => {
  const [server, child, editor, editorsChild] = [
    [400, 1, 30],
    [404, 400, 31],
    [120, 400, 10],
    [124, 120, 40],
  ];
  const { family, killed } = onWindows([server, child, editor, editorsChild]);
  await family.note(400);
  await family.kill();
  expect(killed).toEqual([400, 404]);
});

it('spares whatever has taken the id of a member that ended, and ends the orphans', async () => {
  const [server, orphan] = [
    [400, 1, 30],
    [404, 400, 31],
  ];
  const system = onWindows([server, orphan]);
  await system.family.note(400);
  const [stranger, strangersChild, orphansChild] = [
    [400, 7, 50],
    [500, 400, 51],
    [408, 404, 52],
  ];
  system.rows = [orphan, stranger, strangersChild, orphansChild];
  await system.family.note(400);
  await system.family.kill();
  expect(system.killed).toEqual([404, 408]);
});

it('reads the listing of macOS', async () => {
  const listing =
    '    1     0 Sun Mar  1 09:00:00 2026    \n 8123     1 Sun Mar  1 10:00:05 2026\n';
  expect(await listProcesses('darwin', async () => listing)).toEqual([
    { pid: 1, parent: 0, createdAt: Date.UTC(2026, 2, 1, 9) },
    { pid: 8123, parent: 1, createdAt: Date.UTC(2026, 2, 1, 10, 0, 5) },
  ]);
});

it('finds this process on this system, no older than its parent', async () => {
  const running = await listProcesses(process.platform);
  const [own, parent] = [process.pid, process.ppid].map((id) =>
    running.find(({ pid }) => pid === id),
  );
  expect(own.parent).toBe(process.ppid);
  expect(own.createdAt).toBeGreaterThanOrEqual(parent.createdAt);
});
