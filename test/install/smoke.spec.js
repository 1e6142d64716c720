// First contact, on any of the three systems: install the package, start it as its icon does, and
// have one spoken tool round. It needs no sound device, no speech program and no real key press.
import { expect, test } from '@playwright/test';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { isRoot } from '../../scripts/setup/process.js';
import { newProfile } from '../support/app.js';
import { KEY, StandIn } from '../support/realtime/stand-in.js';
import { isAudible, RATE } from '../support/speech.js';
import { INSTALLER } from './installers.js';

const SLOW = { timeout: 60_000 };

test.skip(process.platform === 'linux' && !isRoot, 'Installing a package needs root.');
test.skip(existsSync(INSTALLER.program), 'Sayso is installed already, and is left alone.');
test.describe.configure({ timeout: 300_000 });
test.beforeAll(() => {
  test.setTimeout(300_000);
  INSTALLER.install();
});
test.afterAll(() => void INSTALLER.uninstall());

/** A 16-bit mono WAV file's samples, at the stand-in's rate. */
function samplesOf(wav) {
  const step = wav.readUInt32LE(24) / RATE;
  const data = wav.subarray(wav.indexOf('data') + 8);
  const length = Math.floor(data.length / 2 / step);
  return Int16Array.from({ length }, (_, index) => data.readInt16LE(2 * Math.floor(index * step)));
}

const spokenMs = (audio) =>
  (1000 * (audio.findLastIndex(isAudible) - audio.findIndex(isAudible))) / RATE;

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('the installed package starts with no console, and answers a spoken turn through a tool', async () => {
  const profile = newProfile();
  const profileFlag = `--user-data-dir=${profile}`;
  const { commandLine = INSTALLER.program } = INSTALLER;
  const sayso = (...args) => promisify(execFile)(commandLine, [profileFlag, ...args]);
  const { stdout: asked } = await sayso('ask', 'Reminder:', 'stand up', '--json');
  expect(JSON.parse(asked).heard).toBe('Reminder: stand up');

  // The package's own voice supplies the speech.
  const recording = path.join(profile, 'speech.wav');
  expect((await sayso('ask', 'what is 12 times 12', `--speak=${recording}`)).stdout).toContain(
    '144',
  );
  const speech = samplesOf(readFileSync(recording));

  // It exits with 1 on a machine that has no sound devices, as a build machine may not.
  const { stdout } = await sayso('doctor', '--json', '--wait').catch((failure) => failure);
  const findings = JSON.parse(stdout);
  for (const { status, check, detail } of findings) console.log(`${status}: ${check}: ${detail}`);
  expect(findings).toEqual(
    expect.arrayContaining(
      ['native modules', 'voice activity'].map((check) =>
        expect.objectContaining({ check, status: 'ok' }),
      ),
    ),
  );

  const service = await StandIn.start();
  let pid;
  try {
    await service.script(
      { calls: [{ name: 'current_datetime', arguments: {} }] },
      { say: 'Nearly noon.', audio: speech },
    );
    const flags = [
      profileFlag,
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
      `--use-file-for-fake-audio-capture=${recording}%noloop`,
      // The sandboxed audio service could not read that file.
      '--disable-features=AudioServiceSandbox',
    ];
    const variables = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
    pid = await INSTALLER.start(profile, flags, variables);

    // It fails until the app is ready for it.
    await expect(() => sayso('press')).toPass(SLOW);
    await expect.poll(() => service.calls.length, SLOW).toBe(1);
    // The fake microphone plays the recording in real time, from when it opens.
    await sleep((1000 * speech.length) / RATE + 2000);
    await sayso('release');

    await expect.poll(() => service.items('function_call_output').length, SLOW).toBe(1);
    expect(JSON.parse(service.items('function_call_output')[0].output)).toHaveProperty('iso');
    expect(service.turns).toHaveLength(1);
    expect(spokenMs(service.turns[0].audio)).toBeGreaterThan(0.8 * spokenMs(speech));
    const isInHistory = () =>
      readdirSync(profile)
        .filter((file) => /^history\.db(-wal)?$/.test(file))
        .some((file) => readFileSync(path.join(profile, file)).includes('Nearly noon.'));
    await expect.poll(isInHistory, SLOW).toBe(true);
    expect(service.rejections).toEqual([]);
  } finally {
    service.stop();
    if (pid && isRunning(pid)) process.kill(pid);
    if (pid) await expect.poll(() => isRunning(pid), SLOW).toBe(false);
  }
});
