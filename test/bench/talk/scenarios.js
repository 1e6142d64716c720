// Each scenario drives a client only through the hotkey and the microphone, and measures only at
// the speakers and the servers. The sleeps are the scenario's own timing.
import { setTimeout as sleep } from 'node:timers/promises';
import { drone, durationMs, inARow, sentence, synthesize } from '../../support/speech.js';
import { now, sleepUntil, until } from '../../support/time.js';
import { wholeWords, wordShares } from '../../support/word-match.js';

export const ONE_WAY_MS = 30;
/** The usual wait between starting the player and its first sound. */
const VOICE_START_MS = 25;

const EIGHT_WORDS = sentence('please tell me tomorrow morning weather for Lisbon');
/** Three seconds, with a speaker's gaps: short ones between words, and two for breath. */
const THREE_SECONDS = phrases(['tell me', 'the weather', 'in Lisbon', 'today'], 320);
const SHORT = sentence('weather in London');
const LONG_REPLY = { say: 'On and on and on and on and on and on', audio: drone(8000) };

function phrases(texts, pauseMs) {
  return inARow(
    texts.map((word) => ({ word, audio: synthesize(word) })),
    pauseMs,
  );
}

const arrivals = (service, type, since) =>
  service.received.filter(({ event, at }) => event.type === type && at > since);

async function turnAfter(service, time) {
  return until('the commit', () => service.turns.find(({ at }) => at > time));
}

/** Waits until the service has been left alone for a while. */
async function lull(service) {
  const latest = () => Math.max(service.sent.at(-1).at, service.received.at(-1).at);
  await until('a lull', () => now() - latest() > 1200);
}

/** The first press after launch: no session, and a closed microphone. */
export async function coldStart({ service, person }) {
  await service.configure({ connectMs: 1000 });
  const pressed = person.press();
  await sleepUntil(pressed + 200 - VOICE_START_MS);
  const { start, end } = await person.startSaying(EIGHT_WORDS);
  await sleepUntil(end + 300);
  person.release();
  const { audio } = await turnAfter(service, pressed);
  await lull(service);
  return { speechStartMs: start - pressed, wordsWhole: wholeWords(EIGHT_WORDS, audio).length };
}

export async function warmStart({ service, person }) {
  const pressed = person.press();
  const { end } = await person.startSaying(EIGHT_WORDS);
  await sleepUntil(end + 300);
  person.release();
  const { audio } = await turnAfter(service, pressed);
  await lull(service);
  return { warmWords: wholeWords(EIGHT_WORDS, audio).length };
}

/** The link has dropped between turns, and a new one takes a second. */
export async function afterDrop({ service, person }) {
  await service.drop();
  await sleep(1500);
  const pressed = person.press();
  await sleepUntil(pressed + 200 - VOICE_START_MS);
  const { end } = await person.startSaying(EIGHT_WORDS);
  await sleepUntil(end + 300);
  person.release();
  const turn = await until(
    'the commit',
    () => service.turns.find(({ at }) => at > pressed),
    5000,
  ).catch(() => undefined);
  return { droppedWords: turn ? wholeWords(EIGHT_WORDS, turn.audio).length : 0 };
}

/** The first press after launch, on a sentence with ordinary pauses. */
export async function slowConnect({ service, person }) {
  await service.configure({ connectMs: 1000 });
  const pressed = person.press();
  await sleepUntil(pressed + 200 - VOICE_START_MS);
  const { end } = await person.startSaying(THREE_SECONDS);
  await sleepUntil(end + 200);
  const released = person.release();
  await turnAfter(service, released);
  const [{ at }] = arrivals(service, 'input_audio_buffer.commit', released);
  await lull(service);
  return { slowCommitMs: at - ONE_WAY_MS - released, sentenceMs: durationMs(THREE_SECONDS.audio) };
}

/** From the call's arrival to the request for a reply, less the time that the tool's server had it. */
export async function toolRounds(world) {
  const { service, search } = world;
  const calls = [{ name: 'web_search', arguments: { query: '20' } }];
  await service.script(...Array(8).fill({ calls, thinkMs: 150 }));
  const { released } = await shortTurn(world, 400);
  const searches = () => search.requests.filter(({ answeredAt }) => answeredAt > released);
  await until('eight results', () => searches().length === 8);
  await lull(service);

  const made = service.sent.filter(
    ({ event, at }) =>
      at > released && event.type === 'response.output_item.done' && event.item.call_id,
  );
  return {
    ownShareMs: searches().map(({ arrivedAt, answeredAt }, index) => {
      const [asked] = arrivals(service, 'response.create', answeredAt);
      return asked.at - made[index].at - 2 * ONE_WAY_MS - (answeredAt - arrivedAt);
    }),
  };
}

async function shortTurn({ service, person }, releaseAfterMs) {
  person.press();
  await sleep(400);
  const { end } = await person.startSaying(SHORT);
  await sleepUntil(end + releaseAfterMs);
  const released = person.release();
  const { audio } = await turnAfter(service, released);
  const [{ at }] = arrivals(service, 'input_audio_buffer.commit', released);
  return { audio, released, commitMs: at - ONE_WAY_MS - released };
}

export async function releaseOnLastWord(world) {
  const { audio, commitMs } = await shortTurn(world, 0);
  await lull(world.service);
  return { lastWordLost: 100 * (1 - wordShares(SHORT, audio).at(-1)), commitMs };
}

export async function interruption(world) {
  const { service, person } = world;
  await service.script(LONG_REPLY);
  const { released, commitMs } = await shortTurn(world, 400);
  await until('the reply', () => person.ear.firstSoundAfter(released));
  await sleep(800);
  const pressed = person.press();
  await person.ear.quiet(pressed, 400);
  const silenceMs = (person.ear.lastSoundAfter(pressed) ?? pressed) - pressed;
  person.release();
  await lull(service);
  return { silenceMs, finishedCommitMs: commitMs };
}

export async function parallelCalls(world) {
  const { service, search } = world;
  // Each query is the time its search takes.
  const calls = ['100', '1000', '550'].map((query) => ({
    name: 'web_search',
    arguments: { query },
  }));
  await service.script({ calls });
  const { released } = await shortTurn(world, 400);
  const searches = () => search.requests.filter(({ answeredAt }) => answeredAt > released);
  await until('three results', () => searches().length === 3);
  await lull(service);

  const answered = searches().map(({ answeredAt }) => answeredAt);
  const asked = arrivals(service, 'response.create', Math.min(...answered));
  return { replies: asked.length };
}
