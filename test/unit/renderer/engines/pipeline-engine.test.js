import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { problem, ProblemError } from '../../../../src/shared/problems';
import { pause, PipelineRig, SENTENCE_MS } from '../../../support/pipeline-rig.js';

let rig;
let talk;

function start(settings) {
  rig = new PipelineRig(settings);
  talk = rig.conversation;
}

const calling =
  (...names) =>
  async (turn) => {
    const results = await turn.runTools(names.map((name) => ({ name, arguments: '{}' })));
    if (results.some(({ wantsReply }) => wantsReply)) turn.say('That is done.');
  };

beforeEach(() => {
  vi.useFakeTimers();
  start();
});
afterEach(() => vi.useRealTimers());

it('hands the recognizer the whole turn, and nothing from before or after the key', async () => {
  await rig.holdAndSay(1);
  await rig.wait(3000);
  await rig.say(9);
  await rig.holdAndSay(2);
  await rig.wait(3000);
  expect(rig.lines).toEqual(['1:300', 'Okay.', '2:300', 'Okay.']);
  expect([rig.spoken, rig.status]).toEqual([['Okay.', 'Okay.'], 'ready']);
});

it('sends nothing for a tap, a silent hold or an escaped turn', async () => {
  rig.room = 0;
  for (const holdMs of [50, 600]) {
    talk.press();
    await rig.wait(holdMs);
    talk.release();
    await rig.wait(300);
  }
  expect(talk.store.getState().heardNothing).toContain('“Desk microphone” gave only silence');
  talk.press();
  await rig.say(1);
  talk.cancel();
  await rig.wait(2000);
  expect([rig.lines, rig.prompts, rig.status]).toEqual([[], [], 'ready']);
});

it('speaks the first sentence before the rest is written, and reads no markdown', async () => {
  rig.answers.push(async ({ say }) => {
    say('It is **sunny**. And');
    await pause(5000);
    say(' warm');
  });
  talk.type('Weather?');
  await rig.wait(500);
  expect([rig.spoken, rig.status]).toEqual([['It is sunny.'], 'speaking']);
  await rig.wait(7000);
  expect(rig.spoken).toEqual(['It is sunny.', expect.stringMatching(/^And warm/)]);
  expect(rig.lines.at(-1)).toBe('It is **sunny**. And warm');
});

it('falls silent at a press, and says no more of that reply', async () => {
  rig.answers.push(({ say }) => say('First one. Second one. Third one.'));
  talk.type('Count.');
  await rig.wait(500);
  talk.press();
  expect(rig.sounding).toBe(0);
  await rig.say(1);
  talk.release();
  await rig.wait(5000);
  expect(rig.spoken).toEqual(['First one.', 'Okay.']);
  expect(rig.transcript.entries[1].cutShort).toBe(true);
});

it('answers an afterthought together with the turn that was still being transcribed', async () => {
  await rig.holdAndSay(1);
  await rig.wait(130);
  await rig.holdAndSay(2);
  await rig.wait(3000);
  expect(rig.prompts).toEqual(['1:300 2:300']);
});

it('keeps the audio when recognition fails, and answers it on a retry', async () => {
  rig.recognizerProblems.push(problem('not-transcribed'));
  await rig.holdAndSay(1);
  await rig.wait(1000);
  expect([rig.trouble.replyOwed, rig.status]).toEqual([true, 'ready']);
  talk.retry();
  await rig.wait(2000);
  expect(rig.lines).toEqual(['1:300', 'Okay.']);
});

it('retries a failed answer as the same question', async () => {
  rig.answers.push(() => Promise.reject(new ProblemError(problem('service-down'))));
  talk.type('Hello');
  await rig.wait(1000);
  expect(rig.trouble).toEqual({ problem: problem('service-down'), replyOwed: true });
  talk.retry();
  await rig.wait(2000);
  expect([rig.prompts, rig.lines]).toEqual([
    ['Hello', 'again: Hello'],
    ['Hello', 'Okay.'],
  ]);
});

it('still shows a reply that cannot be spoken, and says why', async () => {
  rig.voiceError = new Error('No such voice.');
  talk.type('Hello');
  await rig.wait(1000);
  expect(rig.trouble.problem).toEqual(problem('not-spoken', 'No such voice.'));
  expect([rig.lines.at(-1), rig.status]).toEqual(['Okay.', 'ready']);
});

it('starts calls side by side, groups those that ask for it, and cancels them on Escape', async () => {
  rig.tools = [{ name: 'a', grouped: true }];
  rig.answers.push(calling('a', 'a', 'b'));
  talk.type('Go');
  await rig.wait(500);
  expect(rig.toolRuns.map(({ name, group }) => [name, group?.size])).toEqual([
    ['b', undefined],
    ['a', 2],
    ['a', 2],
  ]);
  expect(rig.status).toBe('tool');
  talk.cancel();
  await rig.wait(2000);
  expect(rig.transcript.entries.map(({ outcome }) => outcome?.status).slice(1)).toEqual(
    Array(3).fill('cancelled'),
  );
  expect([rig.spoken, rig.status]).toEqual([[], 'ready']);
});

it('says nothing after a silent tool, and tells of a background one when it is quiet', async () => {
  rig.tools = [
    { name: 'silent', reply: 'silent' },
    { name: 'slow', reply: 'background' },
  ];
  rig.answers.push(calling('silent'), calling('slow'));
  talk.type('One');
  await rig.wait(500);
  rig.finishTools();
  await rig.wait(500);
  expect(rig.spoken).toEqual([]);

  talk.type('Two');
  await rig.wait(500);
  rig.finishTools();
  await rig.wait(100);
  expect(rig.prompts).toEqual(['One', 'Two']);
  await rig.wait(3 * SENTENCE_MS);
  expect(rig.prompts).toEqual(['One', 'Two', 'slow']);
});

it('holds an announcement until the user has been answered', async () => {
  talk.press();
  talk.announce({ label: 'Timer', text: 'Your timer is up.' });
  await rig.say(1);
  expect(rig.spoken).toEqual([]);
  talk.release();
  await rig.wait(4000);
  expect(rig.spoken).toEqual(['Okay.', 'Your timer is up.']);
});

it('tells a new answerer of a continued conversation, and lets nothing of the old one in', async () => {
  rig.answers.push(calling('a'));
  talk.type('Old');
  await rig.wait(500);
  const entries = [
    { kind: 'user', id: 'u', parts: [{ type: 'text', text: 'Saved' }], state: 'done' },
  ];
  talk.open({ id: 'saved', entries });
  talk.type('New');
  await rig.wait(3000);
  expect(rig.earlier).toEqual([[], entries]);
  expect(rig.lines).toEqual(['Saved', 'New', 'Okay.']);
});

it('finds each turn in hands-free mode, whole, and does not hear its own voice', async () => {
  start({ talkMode: 'hands-free' });
  talk.press();
  await rig.wait(2000);
  await rig.say(1);
  expect(rig.status).toBe('hearing');
  await rig.wait(300);
  await rig.say(2);
  await rig.wait(1200);
  expect(rig.status).toBe('speaking');
  await rig.say(9);
  await rig.wait(2000);
  await rig.say(3);
  talk.press();
  await rig.wait(4000);
  expect([rig.prompts, rig.status]).toEqual([['1:300 2:300', '3:300'], 'ready']);
});

it('holds a reply back while hands-free mode hears more, and answers that instead', async () => {
  start({ talkMode: 'hands-free' });
  rig.answers.push(({ say }) => pause(600).then(() => say('Too soon.')));
  talk.press();
  await rig.wait(500);
  await rig.say(1);
  await rig.wait(1000);
  await rig.say(2, 1200);
  await rig.wait(3000);
  expect([rig.prompts, rig.spoken]).toEqual([['1:300', '2:1200'], ['Okay.']]);
});

it('after a lock in mid-sentence, takes typing and timers, and never sends that sentence', async () => {
  start({ talkMode: 'hands-free' });
  talk.press();
  await rig.wait(1000);
  const said = rig.say(9, 600);
  await rig.wait(400);
  expect(rig.status).toBe('hearing');
  talk.key('away');
  await said;
  talk.type('Hello');
  talk.announce({ label: 'Timer', text: 'Time is up.' });
  await rig.wait(4000);
  expect([rig.spoken, rig.status]).toEqual([['Okay.', 'Time is up.'], 'ready']);

  talk.press();
  await rig.wait(500);
  await rig.say(1);
  await rig.wait(3000);
  expect(rig.prompts).toEqual(['Hello', '1:300']);
});

it('stops listening hands-free after ten idle minutes', async () => {
  start({ talkMode: 'hands-free' });
  clearInterval(rig.audioClock);
  talk.press();
  await rig.wait(601_000);
  expect([rig.microphoneOpen, rig.trouble.problem]).toEqual([false, problem('idle')]);
});

it('answers a turn although the one before it could not be transcribed', async () => {
  rig.recognizerProblems.push(problem('not-transcribed'));
  await rig.holdAndSay(1);
  await rig.wait(130);
  await rig.holdAndSay(2);
  await rig.wait(2000);
  talk.retry();
  await rig.wait(2000);
  expect(rig.prompts).toEqual(['2:300', '1:300']);
});

it('does not run a call again for a new answerer that takes over a failed question', async () => {
  rig.answers.push(
    (turn) => calling('pay')(turn).then(() => Promise.reject(new Error('Gone.'))),
    calling('pay'),
  );
  talk.type('Pay');
  await rig.wait(500);
  rig.finishTools('Paid');
  await rig.wait(2000);
  rig.identity = 'another model';
  talk.retry();
  await rig.wait(2000);
  expect([rig.toolRuns.length, rig.status, rig.trouble]).toEqual([1, 'ready', undefined]);
  expect(rig.earlier[1]).toContainEqual(expect.objectContaining({ name: 'pay' }));
});

it.each([
  ['a tap', () => (talk.press(), talk.release()), ['Go', 'a']],
  ['a new question', () => talk.type('Other'), ['Go', 'Other', 'a']],
])('after %s during a call, its result is not lost or told twice', async (_name, act, prompts) => {
  rig.answers.push(calling('a'));
  talk.type('Go');
  await rig.wait(500);
  act();
  await rig.wait(500);
  rig.finishTools();
  await rig.wait(4000);
  expect(rig.prompts).toEqual(prompts);
});

it('answers a new question at once while the last one’s tool still runs', async () => {
  rig.answers.push(calling('slow'), ({ say }) => say('It is noon.'));
  talk.type('Book a table');
  await rig.wait(500);
  talk.type('Never mind, what time is it?');
  await rig.wait(2000);
  expect([rig.spoken, rig.status]).toEqual([['It is noon.'], 'ready']);
  expect(rig.transcript.unfinishedTools).toMatchObject([{ name: 'slow', background: true }]);
});

it('lets a call finish while the screen is locked', async () => {
  rig.answers.push(calling('a'));
  talk.type('Go');
  await rig.wait(500);
  talk.key('away');
  rig.finishTools();
  await rig.wait(2000);
  expect(rig.spoken).toEqual(['That is done.']);
});
