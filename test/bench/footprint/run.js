// npm run bench -- footprint [ROUNDS]: launch, idle memory and idle CPU, beside an empty window
// and the plain SDK client.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../../scripts/setup/process.js';
import { newProfile, spawnElectron } from '../../support/app.js';
import { median, needDesktop, percentile, printTable, verdict } from '../../support/figures.js';
import { Person } from '../../support/person.js';
import { kindOf, pssMb, treeCpuMs, treeOf, treePssMb } from '../../support/process-tree.js';
import { KEY, StandIn } from '../../support/realtime/stand-in.js';
import { now } from '../../support/time.js';
import { buildPlainClient, PLAIN, PLAIN_BUILD } from '../talk/clients.js';

const ROUNDS = Number(process.argv[2] ?? 7);
const SETTLE_MS = 6000;
const CPU_WATCH_MS = 60_000;
const EMPTY = path.join(import.meta.dirname, 'empty-window');

needDesktop();
await buildPlainClient();
const person = await Person.arrive();
const service = await StandIn.start();
const env = {
  OPENAI_API_KEY: KEY,
  OPENAI_BASE_URL: `${service.origin}/v1`,
  PLAIN_CLIENT_BUILD: PLAIN_BUILD,
};
const profiles = { [ROOT]: newProfile(), [EMPTY]: newProfile(), [PLAIN]: newProfile() };
const soundServer = spawn('stdbuf', ['-oL', 'pactl', 'subscribe']);

async function microphoneOpening() {
  while (!/'new' on source-output/.test(await once(soundServer.stdout, 'data')));
  return now();
}

async function running(folder, flags, measure) {
  const started = now();
  const app = spawnElectron(folder, { profile: profiles[folder], env, flags });
  try {
    return await measure(app, started);
  } finally {
    app.kill();
    await once(app, 'exit');
  }
}

async function idleMb({ pid }) {
  await sleep(SETTLE_MS);
  console.error(
    treeOf(pid)
      .map((each) => `${kindOf(each)} ${pssMb(each).toFixed(0)}`)
      .join(', '),
  );
  return treePssMb(pid);
}

/** The key is held from before the launch, and repeats every 40 ms until it is heard. */
async function launchMs(folder) {
  person.press();
  await sleep(700);
  const ms = await running(
    folder,
    [],
    async (_app, started) => (await microphoneOpening()) - started,
  );
  person.release();
  return ms;
}

async function round() {
  const figures = {
    launch: [await launchMs(PLAIN), await launchMs(ROOT)],
    memory: [await running(EMPTY, [], idleMb), await running(ROOT, [], idleMb)],
  };
  console.error(JSON.stringify(figures));
  return figures;
}

try {
  // The first launch of each fills its profile and the disk cache.
  await round();
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const cpu = await running(ROOT, ['--hidden'], async ({ pid }) => {
    // Each process collects the garbage of its start once, usually in its first minute.
    await sleep(CPU_WATCH_MS);
    const before = treeCpuMs(pid);
    await sleep(CPU_WATCH_MS);
    return (100 * (treeCpuMs(pid) - before)) / CPU_WATCH_MS;
  });

  const row = (label, key, target) => {
    const both = [0, 1].map((side) => rounds.map((each) => each[key][side]));
    const ratio = median(both[1]) / median(both[0]);
    const cells = both.map(
      (values) => `${median(values).toFixed(0)} (${percentile(values, 0.95).toFixed(0)})`,
    );
    return [label, ...cells, ratio.toFixed(2), verdict(target, ratio <= target)];
  };
  printTable(
    `Median (p95) of ${ROUNDS} launches`,
    ['', 'Baseline', 'Sayso', 'Ratio', 'Target'],
    [
      row('Launch to an open microphone, ms, beside the SDK client', 'launch', 1.2),
      row('Idle memory, MB of PSS, beside an empty window', 'memory', 1.36),
      ['Idle CPU in the tray, % of a core', '', cpu.toFixed(2), '', verdict(0.5, cpu < 0.5)],
    ],
  );
} finally {
  soundServer.kill();
  service.stop();
  person.leave();
}
