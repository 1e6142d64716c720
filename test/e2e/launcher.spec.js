import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/setup/process.js';
import { newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { treeOf } from '../support/process-tree.js';

test('killing the launcher outright ends the app and all its processes', async () => {
  const profile = newProfile();
  const dist = path.dirname(process.env.SAYSO_TEST_ELECTRON);
  const launcher = spawn(
    process.execPath,
    [path.join(ROOT, 'scripts/start.js'), `--user-data-dir=${profile}`, '--disable-gpu'],
    { env: { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: dist }, stdio: 'ignore' },
  );
  let started;
  try {
    await expect.poll(() => existsSync(path.join(profile, 'control.sock'))).toBe(true);
    started = treeOf(launcher.pid);
  } finally {
    launcher.kill('SIGKILL');
  }
  expect(started.length).toBeGreaterThan(3);
  await expect.poll(() => started.filter((pid) => existsSync(`/proc/${pid}`))).toEqual([]);
});
