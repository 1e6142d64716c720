// How often a spoken command works with pocketsphinx, freely and as Sayso steers it.
// npm run bench -- spoken-commands [--misses]. With --misses it runs the working half of the requests
// in the working voices, and lists the errors: the steering is tuned from that mode only.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../../../scripts/setup/process.js';
import { importSource } from '../../support/source.js';

const CLINC = path.join(ROOT, '../shared/data/clinc150-train.tsv');
const COMMAND_INTENTS = /^(time|date|timer|calculator|weather|measurement_conversion)$/;
/** Partly commands, so neither asked of the recognizer nor counted as unrelated. */
const MIXED_INTENTS = /^(alarm|reminder|reminder_update|repeat)$/;
const isTuning = process.argv.includes('--misses');
const VOICES = isTuning ? ['slt', 'rms'] : ['awb', 'kal16'];
const [CLINC_COMMANDS, CLINC_UNRELATED] = isTuning ? [36, 36] : [40, 60];

const [{ pocketsphinx }, { readWav }, { steeringForCommands }, { understand }] = await Promise.all(
  [
    'speech/pocketsphinx',
    'speech/wav',
    'answerers/commands/steering',
    'answerers/commands/understand',
  ].map((name) => importSource(`src/main/${name}.ts`)),
);
const { recognize } = await pocketsphinx(async () => process.env.PATH);
const steering = steeringForCommands('');
const folder = mkdtempSync(path.join(tmpdir(), 'sayso-bench-'));
const now = new Date('2026-03-04T10:00');

const hashOf = (text) => createHash('sha256').update(text).digest();
const isInHalf = (text) => hashOf(text)[0] % 2 === (isTuning ? 0 : 1);
const linesOf = (file) => readFileSync(file, 'utf8').trim().split(/\r?\n/);
const stepFor = (text) =>
  understand(text, { now: () => now, home: () => 'Leeds', lastReply: 'Hi.' });

/** The call with its arguments, and for the clock the answer too, since "tomorrow" is not in its call. */
function effectOf(text) {
  const step = stepFor(text);
  if (!step?.args) return step?.say ?? step;
  const clock = { formatted: '', iso: '2026-03-04T10:00:00+00:00', timezone: 'UTC' };
  const timers = ['tea', '5 minute', ''].map((label, index) => {
    return { id: `${index}`, label, dueAt: now.toISOString(), secondsLeft: 60, isAlarm: !label };
  });
  const next = step.tell({ ...clock, message: '', timers });
  return JSON.stringify([step.tool, step.args, next.say ?? next.args]);
}

const worksAsTyped = (said, heard) =>
  effectOf(said) !== undefined && effectOf(heard) === effectOf(said);
const runsATool = (_said, heard) => stepFor(heard)?.args !== undefined;

async function measure(turns, isCounted, isMiss) {
  const counts = { free: 0, steered: 0 };
  for (const [said, voice] of turns) {
    const file = path.join(folder, 'said.wav');
    execFileSync('flite', ['-voice', voice, '-t', said, '-o', file]);
    let free = '';
    const choose = (first, second) => steering.choose((free = first), second);
    const heard = await recognize(
      readWav(readFileSync(file)),
      new AbortController().signal,
      async () => ({ ...steering, choose }),
    );
    counts.free += isCounted(said, free);
    counts.steered += isCounted(said, heard);
    if (isTuning && isCounted(said, heard) === isMiss) console.log(voice, '|', said, '|', heard);
  }
  const share = (count) => `${((100 * count) / turns.length).toFixed(1)}% (${count})`;
  return { spoken: turns.length, free: share(counts.free), steered: share(counts.steered) };
}

const own = linesOf(path.join(import.meta.dirname, 'requests.txt')).filter(isInHalf);
const rows = VOICES.map((voice) => [
  `commands work, ${voice} (target 85%)`,
  measure(
    own.map((text) => [text, voice]),
    worksAsTyped,
    false,
  ),
]);

if (existsSync(CLINC)) {
  const requests = linesOf(CLINC)
    .map((line) => line.split('\t'))
    .filter(([intent, text]) => isInHalf(text) && !MIXED_INTENTS.test(intent))
    .sort(([, a], [, b]) => hashOf(a)[1] - hashOf(b)[1]);
  const inTurn = (count, isWanted) =>
    requests
      .filter(([intent, text]) => isWanted(COMMAND_INTENTS.test(intent), text))
      .slice(0, count)
      .map(([, text], index) => [text, VOICES[index % VOICES.length]]);
  // What does not work when it is typed says nothing about the recognizer.
  const commands = inTurn(CLINC_COMMANDS, (isCommand, text) => isCommand && stepFor(text)?.args);
  const unrelated = inTurn(CLINC_UNRELATED, (isCommand) => !isCommand);
  rows.push(
    ['CLINC150 commands work', measure(commands, worksAsTyped, false)],
    ['CLINC150 unrelated runs a tool', measure(unrelated, runsATool, true)],
  );
} else console.log('Skipped the CLINC150 rows: ../shared/data/clinc150-train.tsv is absent.');

console.log(`${isTuning ? 'Working' : 'Held-aside'} half, in the voices ${VOICES.join(' and ')}`);
console.table(
  Object.fromEntries(await Promise.all(rows.map(async ([name, row]) => [name, await row]))),
);
rmSync(folder, { recursive: true });
