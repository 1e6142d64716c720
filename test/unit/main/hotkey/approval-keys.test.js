import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ARMING_MS, FIRST_REPEAT_MS } from '../../../../src/main/hotkey/approval-keys';
import { down, startHotkey } from '../../../support/hotkey-rig.js';

const [ALLOW, DENY] = ['Control+Alt+Shift+Enter', 'Control+Alt+Shift+Backspace'];

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function start(options) {
  const rig = await startHotkey(options);
  const keys = rig.control.approvalKeys;
  const answers = [];
  keys.answered.listen(({ id, answer }) => answers.push(`${answer} ${id}`));
  const press = (chord, afterMs) => {
    vi.advanceTimersByTime(afterMs);
    rig.shortcuts.get(chord)?.();
  };
  return { rig, keys, answers, press };
}

it('takes the chords from other apps only while a call is shown', async () => {
  const { rig, keys, answers, press } = await start({ platform: 'darwin' });
  const taken = () => [ALLOW, DENY].filter((chord) => rig.shortcuts.has(chord));
  expect(taken()).toEqual([]);
  keys.follow('a');
  expect(taken()).toEqual([ALLOW, DENY]);
  expect(keys.caps).toMatchObject({
    allow: ['Control', 'Option', 'Shift', 'Enter'],
    worksAnywhere: true,
  });
  press(DENY, ARMING_MS);
  keys.follow(undefined);
  expect([answers, taken()]).toEqual([['deny a'], []]);
});

it('ignores a chord that was on its way when the call appeared', async () => {
  const { keys, answers, press } = await start();
  keys.follow('a');
  press(ALLOW, ARMING_MS - 1);
  expect(answers).toEqual([]);
  press(ALLOW, 1000);
  expect(answers).toEqual(['allow a']);
});

it('allows one call however long the chord stays down', async () => {
  const { keys, answers, press } = await start();
  keys.follow('a');
  press(ALLOW, ARMING_MS);
  keys.follow('b');
  press(ALLOW, 1000);
  for (let repeat = 0; repeat < 200; repeat++) press(ALLOW, 33);
  expect(answers).toEqual(['allow a']);
  press(ALLOW, FIRST_REPEAT_MS);
  expect(answers).toEqual(['allow a', 'allow b']);
});

it('hears the chord and no other key in a window, when another app has it everywhere else', async () => {
  const { keys, answers } = await start({ taken: [ALLOW] });
  keys.follow('a');
  vi.advanceTimersByTime(ARMING_MS);
  expect(keys.caps.worksAnywhere).toBe(false);
  for (const report of [
    down('Tab'),
    down('Space'),
    down('Enter'),
    down('Enter', 'Control', 'Alt'),
  ]) {
    expect(keys.onWindowKey(report)).toBe(false);
  }
  keys.onWindowKey(down('Enter', 'Control', 'Alt', 'Shift'));
  expect(answers).toEqual(['allow a']);
});

it('never lets the talk key allow a call', async () => {
  const { rig, keys, answers, press } = await start({ hotkey: ALLOW });
  keys.follow('a');
  press(ALLOW, ARMING_MS);
  keys.onWindowKey(down('Enter', 'Control', 'Alt', 'Shift'));
  keys.follow(undefined);
  expect([answers, keys.caps.allow, rig.shortcuts.has(ALLOW)]).toEqual([[], undefined, true]);
});

it('takes no "sayso allow" where the chord works, since any program can run that', async () => {
  const { keys, answers } = await start({ platform: 'win32' });
  keys.follow('a');
  vi.advanceTimersByTime(ARMING_MS);
  expect(keys.onCommand('allow', Date.now())).toContain('Press Ctrl+Alt+Shift+Enter');
  expect(keys.onCommand('deny', Date.now())).toBeUndefined();
  expect(answers).toEqual(['deny a']);
});

it('takes no "sayso allow" while a tool runs, which could have sent it', async () => {
  const { keys, answers } = await start({ taken: [ALLOW] });
  keys.follow('a');
  vi.advanceTimersByTime(ARMING_MS);
  expect(keys.onCommand('allow', Date.now(), true)).toContain('A tool is running');
  expect(keys.onCommand('deny', Date.now(), true)).toBeUndefined();
  expect(answers).toEqual(['deny a']);
});

it('lets a slow "sayso allow" answer no call that appeared after it was started', async () => {
  const { keys, answers } = await start({ taken: [ALLOW] });
  keys.follow('a');
  vi.advanceTimersByTime(ARMING_MS);
  const startedAt = Date.now();
  keys.follow('b');
  vi.advanceTimersByTime(2000);
  expect(keys.onCommand('allow', startedAt)).toContain('Nothing was answered');
  vi.advanceTimersByTime(2000);
  expect(keys.onCommand('allow', Date.now())).toBeUndefined();
  expect(answers).toEqual(['allow b']);
});
