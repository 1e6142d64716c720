// npm run bench -- talk [ROUNDS]. Both clients run in the same Electron, in turn, against the same stand-in.
import { setTimeout as sleep } from 'node:timers/promises';
import { median, needDesktop, percentile, printTable, verdict } from '../../support/figures.js';
import { Person } from '../../support/person.js';
import { KEY, StandIn } from '../../support/realtime/stand-in.js';
import { asIfElsewhere, searchResults, startWebServer } from '../../support/web-server.js';
import { buildPlainClient, CLIENTS, launchOnSocket } from './clients.js';
import {
  afterDrop,
  coldStart,
  interruption,
  ONE_WAY_MS,
  parallelCalls,
  releaseOnLastWord,
  slowConnect,
  toolRounds,
  warmStart,
} from './scenarios.js';

const ROUNDS = Number(process.argv[2] ?? 5);
/** Launching keeps both cores busy for a moment, and a user's first press comes later than that. */
const SETTLE_MS = 1500;

/** Each list is played on a fresh launch. */
const LAUNCHES = [
  [coldStart, warmStart, releaseOnLastWord, interruption, parallelCalls, toolRounds, afterDrop],
  [slowConnect],
];
const SOCKET_LAUNCH = [coldStart, releaseOnLastWord, interruption];
const ELSEWHERE_LAUNCH = [coldStart, toolRounds];

const all = (sayso) => verdict('all', Math.min(...sayso) === 8);
const within = (limit) => (sayso) => verdict(limit, median(sayso) <= limit);
const quickSilence = (sayso, plain) => verdict('0.26', median(sayso) <= 0.26 * median(plain));

/** [key, label, the verdict on Sayso's and the plain client's values] */
const FIGURES = [
  ['wordsWhole', 'Words whole of 8: cold', all],
  ['warmWords', 'Words whole of 8: warm', all],
  ['droppedWords', 'Words whole of 8: after a drop', all],
  ['lastWordLost', 'Release on the last word: share of it lost, %', within(0)],
  ['commitMs', 'Release on the last word: to commit, ms', within(120)],
  ['finishedCommitMs', 'Release after a pause: to commit, ms', within(20)],
  ['slowCommitMs', 'Release with a 1 s connect: to commit, ms', within(400)],
  ['silenceMs', 'Press during a reply: to silence, ms', quickSilence],
  ['socketCommitMs', 'On the socket, release on the last word: to commit, ms', within(90)],
  ['socketFinishedMs', 'On the socket, release after a pause: to commit, ms', within(20)],
  ['socketSilenceMs', 'On the socket, press during a reply: to silence, ms', quickSilence],
  ['replies', 'Three parallel calls: replies asked for', within(1)],
  [
    'ownShareMs',
    'The client’s share of a tool round, ms',
    (sayso, plain) => verdict('no more at p95', percentile(sayso, 0.95) <= percentile(plain, 0.95)),
  ],
  ['elsewhereShareMs', 'The same, with the tool’s server elsewhere, ms'],
  ['speechStartMs', '(cold: speech began after the press, ms)'],
  ['sentenceMs', '(1 s connect: length of the sentence, ms)'],
];

async function play(scenarios, launch, person, named = String) {
  const service = await StandIn.start();
  await service.configure({ oneWayMs: ONE_WAY_MS });
  const search = await startWebServer(({ url }) =>
    sleep(Number(url.searchParams.get('q')), searchResults({ title: 'A result' })),
  );
  const env = {
    OPENAI_API_KEY: KEY,
    OPENAI_BASE_URL: `${service.origin}/v1`,
    SEARXNG_URL: named(search.origin),
  };
  const app = await launch(env);
  try {
    await sleep(SETTLE_MS);
    const figures = {};
    for (const scenario of scenarios) {
      Object.assign(figures, await scenario({ service, search, person }));
    }
    return figures;
  } finally {
    await app.close();
    search.stop();
    service.stop();
  }
}

function report(results) {
  const rows = FIGURES.map(([key, label, judge]) => {
    const [plain, sayso] = Object.values(results).map((rounds) =>
      rounds.flatMap((figures) => figures[key] ?? []),
    );
    // For words, the bad end is the low one.
    const cell = (values) =>
      `${median(values).toFixed(0)} (${percentile(values, judge === all ? 0.05 : 0.95).toFixed(0)})`;
    const ratio = median(plain) > 0 ? (median(sayso) / median(plain)).toFixed(2) : '';
    return [label, cell(plain), cell(sayso), ratio, judge?.(sayso, plain) ?? ''];
  });
  const title = `Median (p95) of ${ROUNDS} rounds, ${ONE_WAY_MS} ms each way`;
  printTable(title, ['', ...Object.keys(results), 'Ratio', 'Target'], rows);
}

needDesktop();
await buildPlainClient();
const person = await Person.arrive();
const results = Object.fromEntries(Object.keys(CLIENTS).map((name) => [name, []]));
try {
  for (let count = 1; count <= ROUNDS; count++) {
    for (const [name, launch] of Object.entries(CLIENTS)) {
      const figures = {};
      for (const scenarios of LAUNCHES)
        Object.assign(figures, await play(scenarios, launch, person));
      // The SDK's socket transport neither records nor plays, so WebRTC is the baseline here too.
      const onSocket =
        name === 'Sayso' ? await play(SOCKET_LAUNCH, launchOnSocket, person) : figures;
      figures.socketCommitMs = onSocket.commitMs;
      figures.socketFinishedMs = onSocket.finishedCommitMs;
      figures.socketSilenceMs = onSocket.silenceMs;
      const elsewhere = await play(ELSEWHERE_LAUNCH, launch, person, asIfElsewhere);
      figures.elsewhereShareMs = elsewhere.ownShareMs;
      results[name].push(figures);
      const rounded = (_key, value) => (typeof value === 'number' ? +value.toFixed(1) : value);
      console.error(`${count}/${ROUNDS} ${name}: ${JSON.stringify(figures, rounded)}`);
    }
  }
} finally {
  person.leave();
}
report(results);
