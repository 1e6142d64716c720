// npm run bench -- lost-words. Real voices, through the real app, on a computer that misbehaves.
import { setTimeout as sleep } from 'node:timers/promises';
import { launchSayso } from '../../support/app.js';
import { median, needDesktop, printTable, verdict } from '../../support/figures.js';
import { Person } from '../../support/person.js';
import { stall } from '../../support/process-tree.js';
import { KEY, StandIn } from '../../support/realtime/stand-in.js';
import { drone, inARow, roomNoise, sentence } from '../../support/speech.js';
import { digitNames, DIGITS, hasDigits, spokenDigit } from '../../support/spoken-digits.js';
import { sleepUntil, until } from '../../support/time.js';
import { wholeWords } from '../../support/word-match.js';

const ONE_WAY_MS = 30;
const ROUNDS = 5;
const SPOKEN = sentence('weather in London');

/** Every fifth recording, which takes in all the voices and all the digits. */
const everyFifth = (db) =>
  digitNames().flatMap((name, index) => (index % 5 ? [] : spokenDigit(name, db)));

async function withSayso(settings, options, work) {
  const service = await StandIn.start();
  await service.configure({ oneWayMs: ONE_WAY_MS, ...options });
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
  const sayso = await launchSayso({ settings, env, flags: ['--disable-gpu'] });
  const status = (text) => sayso.status.getByText(text).waitFor();
  /** Holds the key while `speak` runs. Gives the turn, if one was committed. */
  const hold = async (speak) => {
    const before = service.turns.length;
    person.press();
    await status('Listening');
    await speak();
    const released = person.release();
    await status(/Ready|Speaking/);
    return service.turns[before] && { ...service.turns[before], released };
  };
  try {
    return await work({ service, sayso, hold });
  } finally {
    await sayso.app.close();
    service.stop();
  }
}

/** Each of the three sentences is the first after a launch, and is stopped inside its second word. */
async function stalledWords() {
  const words = everyFifth(-22);
  let whole = 0;
  while (words.length > 0) {
    const speech = inARow(words.splice(0, 8), 60);
    const { audio } = await withSayso({}, {}, async ({ sayso, hold }) => {
      const page = await sayso.pagePid();
      return hold(async () => {
        const { start, end } = await person.startSaying(speech);
        await sleepUntil(start + speech.words[0].audio.length / 48 + 200);
        await stall(page, 400);
        await sleepUntil(end + 300);
      });
    });
    whole += wholeWords(speech, audio).length;
  }
  return whole;
}

async function faintWordsAndRooms({ hold }) {
  let [words, rooms] = [0, 0];
  for (const word of everyFifth(-56)) if (await hold(() => person.sayFaintly(word))) words++;
  for (const colour of ['white', 'pink', 'brown']) {
    const { end } = await person.startSaying({ audio: roomNoise(2500, -32, colour) });
    if (await hold(() => sleepUntil(end - 500))) rooms++;
    await sleepUntil(end);
  }
  return { words, rooms };
}

/** Times from the release, or from the socket's opening when that is later, to the commit. */
async function timings({ service, sayso, hold }) {
  const figures = { cold: [], warm: [], silence: [] };
  const commitMs = ({ at, released }) => {
    const opened = service.sent.findLast(({ event }) => event.type === 'session.created').at;
    return at - ONE_WAY_MS - Math.max(released, opened + ONE_WAY_MS);
  };
  const speak = async () => sleepUntil((await person.startSaying(SPOKEN)).end + 400);
  for (let round = 0; round < ROUNDS; round++) {
    await sayso.page.getByRole('button', { name: 'New conversation' }).click();
    await service.script({ say: 'Okay.' }, { say: 'On and on.', audio: drone(8000) });
    figures.cold.push(commitMs(await hold(speak)));
    await sayso.status.getByText('Ready').waitFor();
    const turn = await hold(speak);
    figures.warm.push(commitMs(turn));
    await until('the reply', () => person.ear.firstSoundAfter(turn.released));
    await sleep(800);
    const pressed = person.tap();
    await person.ear.quiet(pressed, 400);
    figures.silence.push((person.ear.lastSoundAfter(pressed) ?? pressed) - pressed);
  }
  return Object.fromEntries(Object.entries(figures).map(([name, all]) => [name, median(all)]));
}

needDesktop();
if (!hasDigits) {
  console.log(`Skipped: there is no ${DIGITS}`);
  process.exit(0);
}
const person = await Person.arrive();
try {
  const stalled = await stalledWords();
  const { words, rooms } = await withSayso({}, {}, faintWordsAndRooms);
  const blocked = await withSayso({}, { blocksMedia: true }, async ({ hold }) => {
    const turn = await hold(() => person.say(SPOKEN));
    return turn ? wholeWords(SPOKEN, turn.audio).length : 0;
  });
  printTable(
    'Words',
    ['', 'Sayso', 'Target'],
    [
      [
        'Stopped for 400 ms in mid-sentence: words whole of 24',
        stalled,
        verdict('all', stalled === 24),
      ],
      ['One-word turns at -56 dBFS: sent of 24', words, verdict('all', words === 24)],
      ['Only a room at -32 dBFS: committed of 3', rooms, verdict('none', rooms === 0)],
      ['No media gets through: words whole of 3', blocked, verdict('all', blocked === 3)],
    ].map((row) => row.map(String)),
  );

  const webRtc = await withSayso({}, { connectMs: 2500 }, timings);
  const socket = await withSayso({ transport: 'websocket' }, { connectMs: 2500 }, timings);
  const row = (label, name, target) => [
    label,
    webRtc[name].toFixed(0),
    socket[name].toFixed(0),
    target,
  ];
  printTable(
    `Median of ${ROUNDS}, ms`,
    ['', 'WebRTC', 'WebSocket', 'Target'],
    [
      row(
        'Release after a pause: to commit',
        'warm',
        verdict(20, Math.max(webRtc.warm, socket.warm) <= 20),
      ),
      row(
        'Spoken before the link is up: from then to commit',
        'cold',
        verdict('socket within 50 of the above', socket.cold <= socket.warm + 50),
      ),
      row(
        'Press during a reply: to silence',
        'silence',
        verdict('socket no slower', socket.silence <= webRtc.silence),
      ),
    ],
  );
} finally {
  person.leave();
}
