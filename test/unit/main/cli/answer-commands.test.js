import { spawn, spawnSync } from 'node:child_process';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { FROM_A_TOOL, refusalOf } from '../../../../src/main/api/control-client';
import { serveControl } from '../../../../src/main/api/control-socket';
import { parseCommandLine } from '../../../../src/main/cli/command-line';
import { runQuickCommand } from '../../../../src/main/cli/quick-commands';
import { scratchFolder } from '../../../support/services-rig.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function runningApp(refusal) {
  const profile = scratchFolder();
  const heard = [];
  const onMessage = ({ answer }) => heard.push(answer) && refusal;
  onTestFinished(serveControl(profile, () => ({}), onMessage));
  const errors = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const sayso = (word) => runQuickCommand(parseCommandLine([word]), () => profile);
  return { heard, errors, sayso, profile };
}

it('fails with the app’s reason when it answered nothing', async () => {
  const { errors, sayso } = runningApp('Nothing was answered.');
  expect(await sayso('allow')).toBe(1);
  expect(errors.mock.calls).toEqual([['Nothing was answered.']]);
});

it('lets a tool server’s program deny a call, but not allow one', async () => {
  const { heard, sayso } = runningApp();
  vi.stubEnv('SAYSO_TOOL_SERVER', '1');
  expect([await sayso('allow'), await sayso('deny'), heard]).toEqual([1, 0, ['deny']]);
});

it('takes no allow from a program that the app started, whatever its variables', async () => {
  const { heard, sayso, profile } = runningApp();
  const child = spawn(process.execPath, ['--eval', 'process.stdin.resume()']);
  onTestFinished(() => void child.kill());
  const message = { type: 'answer', answer: 'allow', at: Date.now(), pid: child.pid };
  expect([await refusalOf(profile, message), heard]).toEqual([FROM_A_TOOL, []]);
  expect([await sayso('allow'), heard]).toEqual([0, ['allow']]);
});

it('takes no allow from a program that has ended, and so cannot be traced', async () => {
  const { heard, profile } = runningApp();
  const { pid } = spawnSync(process.execPath, ['--version']);
  const refusal = await refusalOf(profile, {
    type: 'answer',
    answer: 'allow',
    at: Date.now(),
    pid,
  });
  expect([refusal, heard]).toEqual([expect.stringContaining('could not tell'), []]);
});
