import { beforeEach, describe, expect, it, vi } from 'vitest';
import {
  DEAF_MS,
  HOOK_LAG_MS,
  LONE_MODIFIER_MS,
  LOST_RELEASE_MS,
} from '../../../../src/main/hotkey/key-tracker';
import { down, startHotkey, up } from '../../../support/hotkey-rig.js';

const CHORD = down('Space', 'Control', 'Shift');
const repeated = (step, times = 20) => Array(times).fill(step);

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

/** A step is a report from the hook, the shortcut firing, or a wait. Each takes 30 ms besides. */
async function replay(steps, options) {
  const rig = await startHotkey(options);
  for (const step of steps) {
    if (step === 'shortcut') rig.fire();
    else if (step.type) rig.hook(step);
    await vi.advanceTimersByTimeAsync(typeof step === 'number' ? step : 30);
  }
  return rig.keys;
}

it('on Windows, a key held from before the hook started stays down while only the window hears it', async () => {
  const rig = await startHotkey({ platform: 'win32', focus: 'main' });
  rig.hookDelayMs = 500;
  rig.control.onWake();
  await vi.advanceTimersByTimeAsync(10);
  for (let ms = 0; ms < 5000; ms += 40) {
    rig.fire();
    await vi.advanceTimersByTimeAsync(40);
  }
  expect(rig.keys).toEqual(['down']);
});

describe('a chord', () => {
  it('gives one down and one up for an auto-repeat burst whose modifiers lift first', async () => {
    const burst = [down('ControlLeft', 'Control'), ...repeated(CHORD), up('ControlLeft')];
    expect(await replay([...burst, down('Space')])).toEqual(['down']);
    expect(await replay([...burst, up('Space'), up('Space')])).toEqual(['down', 'up']);
  });

  it('is not the key with fewer or more modifiers', async () => {
    const more = down('Space', 'Control', 'Alt', 'Shift');
    expect(await replay([down('Space'), up('Space'), more, up('Space')])).toEqual([]);
  });

  it.each([{}, { platform: 'win32', focus: 'main' }])(
    'does not take a late shortcut for a second press (%o)',
    async (options) => {
      const steps = [CHORD, 'shortcut', up('Space'), 'shortcut', down('Space'), up('Space'), 1000];
      expect(await replay(steps, options)).toEqual(['down', 'up']);
    },
  );

  it('holds on the shortcut’s word when the hook misses a remapped modifier', async () => {
    const shiftOnly = down('Space', 'Shift');
    expect(await replay(['shortcut', shiftOnly, 1000, up('Space')])).toEqual(['down', 'up']);
    expect(await replay([shiftOnly, 'shortcut', 1000, up('Space')])).toEqual(['down', 'up']);
  });

  it('is not typed with AltGr, but is pressed with a right Alt that is one', async () => {
    const steps = [down('AltRight', 'Alt'), down('Q', 'Alt')];
    expect(await replay(steps, { hotkey: 'Alt+Q' })).toEqual([]);
    expect(await replay([...steps, 'shortcut'], { hotkey: 'Alt+Q' })).toEqual(['down']);
  });

  it('with no key-up, toggles once for a held shortcut', async () => {
    const options = { hookError: 'No hook' };
    expect(await replay(repeated('shortcut', 40), options)).toEqual(['toggle']);
    expect(await replay(['shortcut', 1000, 'shortcut'], options)).toEqual(['toggle', 'toggle']);
  });
});

describe('a lost key-up', () => {
  it('ends the hold once the repeats stop, and the next press works', async () => {
    const lost = [CHORD, 500, ...repeated(CHORD), LOST_RELEASE_MS];
    expect(await replay(lost)).toEqual(['down', 'up']);
    expect(await replay([...lost, CHORD])).toEqual(['down', 'up', 'down']);
  });

  it('is not assumed when the key never repeats, or another key takes the repeating', async () => {
    expect(await replay([CHORD, 60_000])).toEqual(['down']);
    expect(await replay([...repeated(CHORD), down('J'), 60_000])).toEqual(['down']);
  });

  it('does not swallow the next press of a key that never repeats', async () => {
    expect(await replay([CHORD, 3000, CHORD])).toEqual(['down', 'up', 'down']);
    const click = down('MouseBack');
    expect(await replay([click, click], { hotkey: 'MouseBack' })).toEqual(['down', 'up', 'down']);
  });

  it('is made up for by the next press when the hook has died meanwhile', async () => {
    expect(await replay([CHORD, 3000, 'shortcut', DEAF_MS])).toEqual(['down', 'up']);
  });
});

describe('a lone modifier', () => {
  const CONTROL = down('ControlRight', 'Control');
  const LET_GO = up('ControlRight');
  const COPY = [down('C', 'Control'), up('C')];
  const lone = (steps, mode) => replay([...steps, 1000], { hotkey: 'ControlRight', mode });

  it('holds, and taps', async () => {
    expect(await lone([CONTROL])).toEqual(['down']);
    expect(await lone([...repeated(CONTROL), LET_GO])).toEqual(['down', 'up']);
    expect(await lone([CONTROL, LET_GO])).toEqual(['down', 'up']);
  });

  it('does nothing in a shortcut, with a click, after another modifier, or on the other side', async () => {
    expect(await lone([CONTROL, ...COPY, 1000, ...COPY, LET_GO])).toEqual([]);
    expect(await lone([CONTROL, down('Pointer', 'Control'), 1000, LET_GO])).toEqual([]);
    expect(await lone([down('ControlRight', 'Control', 'Shift'), 1000, LET_GO])).toEqual([]);
    expect(await lone([down('ControlLeft', 'Control'), 1000, up('ControlLeft')])).toEqual([]);
  });

  it('throws the turn away when a shortcut follows slowly', async () => {
    expect(await lone([CONTROL, LONE_MODIFIER_MS, ...COPY, LET_GO])).toEqual(['down', 'escape']);
  });

  it('toggles only on a clean release, however slow the shortcut', async () => {
    expect(await lone([CONTROL, 1000, ...COPY, LET_GO], 'toggle')).toEqual([]);
    expect(await lone([CONTROL, 1000, LET_GO], 'toggle')).toEqual(['down', 'up']);
  });
});

describe('a release that the window reports before the hook', () => {
  it('does not make a turn of a shortcut with the lone modifier', async () => {
    const rig = await startHotkey({ hotkey: 'ControlRight' });
    rig.hook(down('ControlRight', 'Control'));
    rig.window(up('ControlRight'));
    rig.hook(down('C', 'Control'), up('ControlRight'));
    await vi.advanceTimersByTimeAsync(1000);
    expect(rig.keys).toEqual([]);
  });

  it.each([
    ['a late repeat', [CHORD, up('Space')]],
    ['nothing', []],
  ])('ends the hold once, when the hook then reports %s', async (_name, late) => {
    const rig = await startHotkey();
    rig.hook(CHORD);
    rig.window(up('Space'));
    rig.hook(...late);
    await vi.advanceTimersByTimeAsync(HOOK_LAG_MS);
    expect(rig.keys).toEqual(['down', 'up']);
  });
});
