// A real computer stalls, has a quiet microphone or a loud room, and sits behind a firewall.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../support/fixtures.js';
import { microphoneUsers } from '../support/person.js';
import { kindOf, stall, treeOf } from '../support/process-tree.js';
import { atLevel, inARow, levelDb, RATE, roomNoise, sentence } from '../support/speech.js';
import { DIGITS, hasDigits, spokenDigit } from '../support/spoken-digits.js';
import { now, until } from '../support/time.js';
import { brokenWords } from '../support/word-match.js';

const sockets = (service) => service.calls.filter(({ isSocket }) => isSocket);

/** Real voices where the recordings are at hand, and else a synthetic one. */
function digits(names, db) {
  if (hasDigits) return names.map((name) => spokenDigit(`${name}.wav`, db));
  test.info().annotations.push({ type: 'synthetic voice', description: `There is no ${DIGITS}` });
  const { words } = sentence(names.map(([digit]) => digit).join(' '));
  return words.map(({ word, audio }) => ({ word, audio: atLevel(audio, db) }));
}

async function startTurn(person, sayso) {
  person.press();
  await expect(sayso.status).toHaveText('Listening');
}

test('with the key held through the launch, what is said once the microphone opens is kept @listens', async ({
  launch,
  service,
  person,
}) => {
  const speech = sentence('please tell me tomorrow morning weather');
  person.press();
  const launching = launch();
  await until('the microphone', microphoneUsers, 60_000);
  await person.say(speech);
  await launching;
  person.release();
  await expect.poll(() => service.turns.length).toBe(1);
  expect(brokenWords(speech, service.turns[0].audio)).toEqual([]);
});

test('a page that is stopped for 400 ms in mid-word, just after launch, loses nothing @listens', async ({
  launch,
  service,
  person,
}) => {
  const speech = inARow(digits(['7_jackson_0', '0_george_0', '6_lucas_0', '9_nicolas_0'], -22), 80);
  const sayso = await launch();
  const page = await sayso.pagePid();
  await startTurn(person, sayso);
  await expect(sayso.page.getByText('Connected')).toBeVisible();
  const { start, end } = await person.startSaying(speech);
  await sleep(start + 250 - now());
  await stall(page, 400);
  await sleep(end - now());
  person.release();

  await expect.poll(() => service.turns.length).toBe(1);
  expect(brokenWords(speech, service.turns[0].audio)).toEqual([]);
  await expect(sayso.lines).toHaveText(['(speech)', 'Okay.']);
  await expect(sayso.alert).toHaveCount(0);

  await test.step('nor does a stall that covers the press, the word and the release', async () => {
    const word = sentence('hello');
    await expect(sayso.status).toHaveText('Ready');
    await stall(page, async () => {
      await sleep(person.press() + 150 - now());
      await sleep((await person.startSaying(word)).end + 50 - now());
      person.release();
    });
    await expect.poll(() => service.turns.length).toBe(2);
    expect(brokenWords(word, service.turns[1].audio)).toEqual([]);
  });

  await test.step('sound that the system could not keep is reported', async () => {
    await expect(sayso.lines).toHaveCount(4);
    await startTurn(person, sayso);
    await person.say(speech);
    await stall(page, 4000);
    await expect(sayso.alert).toContainText('Part of what you said was lost');
  });
});

test('over WebRTC, the commit waits for sound that the network has held up @listens', async ({
  launch,
  service,
  person,
}) => {
  const speech = sentence('please tell me tomorrow morning weather');
  const sayso = await launch();
  await startTurn(person, sayso);
  await expect(sayso.page.getByText('Connected')).toBeVisible();
  const arrived = [];
  const arrival = (samples) =>
    expect
      .poll(async () => {
        for (const sample of await service.takeAudio()) arrived.push(sample);
        return arrived.length;
      })
      .toBeGreaterThan(samples);
  // A receiver that has just begun catches up by itself.
  await arrival(1.5 * RATE);
  const network = treeOf(sayso.app.process().pid).find((pid) => kindOf(pid) === 'network');
  await stall(network, 300);
  await sleep((await person.startSaying(speech)).end - now());
  person.release();

  await expect.poll(() => service.turns.length).toBe(1);
  // The receiver may hurry words to catch up, so they are not matched: the last sound to arrive must be in the turn.
  const [{ audio: committed }] = service.turns;
  await arrival(committed.length + RATE);
  const loud = (audio) => [...audio].filter((sample) => Math.abs(sample) > 500);
  expect(loud(committed).length).toBeGreaterThan(RATE / 2);
  expect(loud(committed).slice(-20)).toEqual(loud(arrived).slice(-20));
});

test('on the socket, a delay of 300 ms in mid-word loses nothing @listens', async ({
  launch,
  service,
  person,
}) => {
  const speech = sentence('please tell me tomorrow morning weather');
  const sayso = await launch({ settings: { transport: 'websocket' } });
  await startTurn(person, sayso);
  await expect(sayso.page.getByText('Connected')).toBeVisible();
  const { start, end } = await person.startSaying(speech);
  await sleep(start + 200 - now());
  await stall(service.child.pid, 300);
  await sleep(end - now());
  person.release();

  await expect.poll(() => service.turns.length).toBe(1);
  expect(brokenWords(speech, service.turns[0].audio)).toEqual([]);
});

test('one word at -56 dBFS is sent and raised, and a room at -32 dBFS is not sent @listens', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  for (const [index, word] of digits(['6_theo_0', '2_yweweler_1'], -56).entries()) {
    await startTurn(person, sayso);
    await person.sayFaintly(word);
    person.release();
    await expect(sayso.lines).toHaveCount(2 * index + 2);
  }
  const loudest = (audio) => Math.max(...audio.map(Math.abs));
  expect(20 * Math.log10(loudest(service.turns[1].audio) / 32_768)).toBeGreaterThan(-26);

  await expect(sayso.status).toHaveText('Ready');
  const room = { audio: roomNoise(2500, -32) };
  expect(levelDb(room.audio)).toBeCloseTo(-32, 1);
  const { start } = await person.startSaying(room);
  await startTurn(person, sayso);
  await sleep(start + 1800 - now());
  person.release();
  await expect(sayso.page.getByText('No speech was heard')).toBeVisible();
  expect(service.events('input_audio_buffer.commit')).toHaveLength(2);
});

test('behind a firewall the turn is answered over the socket, and the next session does not wait @listens', async ({
  launch,
  service,
  person,
}) => {
  const [question, answer] = [
    inARow(digits(['4_lucas_0', '5_george_0'], -22), 80),
    sentence('nearly noon'),
  ];
  await service.configure({ blocksMedia: true });
  await service.script(
    { calls: [{ name: 'current_datetime' }] },
    { say: 'Nearly noon.', audio: answer.audio },
    { say: 'This reply goes on and on, and on some more, '.repeat(6), holdMs: 30_000 },
  );
  const sayso = await launch();
  await startTurn(person, sayso);
  await person.say(question);
  const released = person.release();

  await expect(sayso.lines).toHaveText(['(speech)', 'Date and time', 'Nearly noon.']);
  expect(brokenWords(question, service.turns[0].audio)).toEqual([]);
  await expect.poll(() => brokenWords(answer, person.ear.since(released))).toEqual([]);
  await expect(sayso.page.getByText('Connected by WebSocket')).toBeVisible();
  await expect(sayso.status).toHaveText('Ready');
  await expect(sayso.alert).toHaveCount(0);

  await sayso.page.getByRole('button', { name: 'New conversation' }).click();
  await expect(sayso.lines).toHaveCount(0);
  const typed = now();
  await sayso.type('Go on for a while.');
  await expect
    .poll(() => person.ear.lastSoundAfter(typed) - person.ear.firstSoundAfter(typed))
    .toBeGreaterThan(800);
  expect([service.calls.length, sockets(service).length]).toEqual([3, 2]);

  await person.ear.quiet(person.tap(), 400);
  const heardMs = person.ear.lastSoundAfter(typed) - person.ear.firstSoundAfter(typed);
  await expect.poll(() => service.events('conversation.item.truncate').length).toBe(1);
  const [{ audio_end_ms }] = service.events('conversation.item.truncate');
  expect(Math.abs(audio_end_ms - heardMs)).toBeLessThan(250);
});

test('a socket that is chosen in Settings goes through the system proxy, with Azure’s header', async ({
  launch,
  service,
}) => {
  const sayso = await launch({
    settings: { provider: 'azure' },
    env: { OPENAI_BASE_URL: 'http://realtime.test', http_proxy: service.origin },
  });
  const settings = await sayso.openSettings('Assistant');
  await settings.getByLabel('Audio connection').selectOption('WebSocket');
  await expect(settings.getByText('Works wherever the web does')).toBeVisible();
  await sayso.type('Hello');
  await expect(sayso.lines).toHaveText(['Hello', 'Okay.']);
  expect(service.requests.filter(({ url }) => !url.endsWith('/models'))).toMatchObject([
    { method: 'CONNECT', url: 'realtime.test:80' },
    { url: 'http://realtime.test/openai/v1/realtime?model=gpt-realtime-2.1', status: 101 },
  ]);
});
