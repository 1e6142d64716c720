import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Signal } from '../../../../src/shared/signal';
import { Rig, spoken } from '../../../support/conversation-rig.js';
import { USAGE } from '../../../support/realtime/response.js';

const MINUTE = 60_000;
let rig;
const link = () => rig.conversation.store.getState().activity.link;
const texts = () => rig.items('message').map(({ content }) => content[0].text);

/** Without sound, minutes pass quickly. */
function startTyping(settings) {
  rig = new Rig(settings);
  clearInterval(rig.audioClock);
}

async function exchange(text) {
  rig.conversation.type(text);
  await rig.wait(2000);
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it('hangs up after ten idle minutes, and the next call is told what was said', async () => {
  startTyping();
  await exchange('My name is on the list.');
  await rig.wait(9.9 * MINUTE);
  expect(link()).toBe('open');
  await rig.wait(0.2 * MINUTE);
  expect([link(), rig.trouble]).toEqual(['closed', undefined]);

  await exchange('Still there?');
  expect(texts().slice(1)).toEqual([expect.stringContaining('on the list'), 'Still there?']);
});

it('stops listening hands-free after ten idle minutes, and says so', async () => {
  startTyping({ talkMode: 'hands-free' });
  rig.conversation.press();
  await rig.wait(10.1 * MINUTE);
  expect([link(), rig.microphoneOpen, rig.calls.length]).toEqual(['closed', false, 1]);
  expect(rig.trouble.problem.title).toBe('Sayso stopped listening');
});

it('moves to a new call before the hour is up, and never in the middle of a reply', async () => {
  startTyping();
  for (let count = 0; count < 6; count++) {
    await exchange(`Turn ${count}`);
    await rig.wait(9 * MINUTE);
  }
  rig.replies.push({ say: 'A long one.', playMs: 2 * MINUTE });
  await exchange('Go on');
  await rig.wait(1.5 * MINUTE);
  expect([rig.status, rig.calls.length]).toEqual(['speaking', 1]);
  await rig.wait(MINUTE);
  expect(link()).toBe('closed');

  await exchange('More');
  expect(texts().at(-2)).toContain('A long one.');
  expect([rig.calls.length, rig.errors, rig.trouble]).toEqual([2, [], undefined]);
});

it('does not trust a call that slept, and loses no word to making the next', async () => {
  rig = new Rig();
  await exchange('Before');
  rig.conversation.key('away');
  await rig.holdAndSay(1);
  await rig.wait(2000);
  expect([rig.calls.length, rig.turns]).toEqual([2, [spoken(1)]]);
});

it('tells a call that has already begun of a result that the lost one was waiting for', async () => {
  startTyping();
  rig.replies.push({ calls: [{ name: 'pay' }] });
  await exchange('Pay the bill');
  rig.calls[0].drop({ title: 'Dropped' });
  rig.conversation.type('Hello?');
  await rig.wait(2000);
  rig.finishTool(0, 'Paid in full');
  await rig.wait(3000);

  expect(texts().filter((text) => text.includes('Paid in full'))).toHaveLength(1);
  expect([rig.items('function_call_output'), rig.toolRuns.length, rig.errors]).toEqual([[], 1, []]);
});

it('counts cached tokens once', async () => {
  startTyping();
  rig.replies.push({ say: 'Hi.', usage: USAGE }, { say: 'Hi.', usage: { output_tokens: 'many' } });
  await exchange('One');
  await exchange('Two');
  const tokens = {
    textIn: 400,
    cachedTextIn: 300,
    audioIn: 200,
    cachedAudioIn: 100,
    textOut: 50,
    audioOut: 250,
  };
  expect(rig.usages).toEqual([{ model: 'gpt-realtime-2.1', tokens }]);
  expect(rig.status).toBe('ready');
});

it('keeps unsent words out of a call that a timer makes, and sends them on a retry', async () => {
  rig = new Rig();
  rig.connectFailure = { title: 'Offline' };
  await rig.holdAndSay(1);
  await rig.wait(1000);
  rig.connectFailure = undefined;
  rig.conversation.announce({ label: 'Timer', text: 'Time is up.' });
  await rig.wait(3000);
  expect([link(), [...rig.levelsSent]]).toEqual(['open', [0]]);

  rig.conversation.retry();
  await rig.wait(3000);
  expect([rig.turns, rig.status]).toEqual([[spoken(1)], 'ready']);
});

it('never calls again after a change of engine, and says that the turn was stopped', async () => {
  startTyping();
  rig.toolOptions.slow = { reply: 'background' };
  rig.replies.push({ calls: [{ name: 'slow' }, { name: 'awaited' }] });
  await exchange('Go');
  rig.finishTool(0);
  rig.conversation.setEngine({ reports: new Signal() });
  await rig.wait(3000);
  expect([rig.calls.length, rig.status]).toEqual([1, 'ready']);
  expect(rig.trouble.problem.title).toContain('Who answers was changed');
});

it('does not serialise the session again for each event of a reply', async () => {
  const rig = new Rig();
  rig.conversation.type('Hello');
  await rig.wait(2000);
  const stringify = vi.spyOn(JSON, 'stringify');
  rig.conversation.type('Again');
  await rig.wait(2000);
  const sessions = stringify.mock.calls.filter(([value]) => value?.type === 'realtime');
  stringify.mockRestore();
  expect([rig.lines.at(-1), sessions.length]).toEqual(['Okay.', 0]);
});

it('sends nothing more to a service that was left while its tool ran', async () => {
  startTyping();
  rig.replies.push({ calls: [{ name: 'slow', arguments: {} }] });
  await exchange('Start it.');
  rig.change({ baseUrl: 'http://127.0.0.1:1/v1' });
  await exchange('This is private.');
  rig.finishTool(0, 'The slow result');
  await rig.wait(5000);
  const told = rig.calls.map(({ session }) => JSON.stringify(session.items));
  expect(told).toHaveLength(2);
  expect(told[0]).not.toMatch(/private|slow result/);
  expect(told[1]).toMatch(/private[^]*slow result/);
});
