import { beforeEach, describe, expect, it, vi } from 'vitest';
import { RETRY_DELAYS_MS } from '../../../../src/main/hotkey/hook-supervisor';
import { DEAF_MS } from '../../../../src/main/hotkey/key-tracker';
import { GRANTED_POLL_MS, MISSING_POLL_MS } from '../../../../src/main/hotkey/permissions';
import { down, FRENCH, startHotkey, up } from '../../../support/hotkey-rig.js';

const CHORD = down('Space', 'Control', 'Shift');
const wait = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

it('passes on Esc, unless the main window hears it, and no other key', async () => {
  const rig = await startHotkey();
  rig.hook(down('P'), up('P'), down('Pointer'), down('Escape'), up('Escape'));
  rig.focus = 'main';
  rig.hook(down('Escape'));
  expect(rig.keys).toEqual(['escape']);
});

it('ends a hold when the hotkey changes, and gives up the old shortcut', async () => {
  const rig = await startHotkey();
  rig.hook(CHORD);
  rig.control.bind('F9');
  await wait();
  expect(rig.keys).toEqual(['down', 'up']);
  expect([...rig.shortcuts.keys()]).toEqual(['F9']);
});

it('says when another app has the chord, or the layout offers no way to reserve it', async () => {
  const taken = await startHotkey({ taken: ['Control+Shift+Space'] });
  expect(taken.control.status.note).toContain('Another app has Ctrl+Shift+Space');
  const { control } = await startHotkey({ hotkey: 'Alt+Quote', layout: FRENCH });
  await wait();
  expect(control.status.support).toBe('hold');
  expect(control.status.note).toContain('gets Alt+Ù too');
});

it('follows a change of layout once a window is focused', async () => {
  const rig = await startHotkey({ hotkey: 'Alt+Q' });
  rig.layout = FRENCH;
  await rig.control.onFocus();
  expect([...rig.shortcuts.keys()]).toEqual(['Alt+A']);
  expect(rig.control.status.caps).toEqual(['Alt', 'A']);
});

it('on Windows holds from the shortcut and the window while the hook is deaf', async () => {
  const rig = await startHotkey({ platform: 'win32', focus: 'main' });
  rig.fire();
  await wait(1000);
  rig.window(up('Space'));
  expect(rig.keys).toEqual(['down', 'up']);
});

describe('the dictation key', () => {
  const WITH_ALT = down('Space', 'Control', 'Alt', 'Shift');

  async function startBoth(hotkey = 'Control+Alt+Shift+Space') {
    const rig = await startHotkey();
    rig.dictated = [];
    rig.control.dictated.listen((key) => rig.dictated.push(key));
    rig.control.bind('Control+Shift+Space', 'hold', hotkey);
    await wait();
    return rig;
  }

  it('is held by itself, also as its modifiers lift and leave the talk key’s', async () => {
    const rig = await startBoth();
    rig.hook(WITH_ALT, up('AltLeft'), CHORD, up('Space'));
    expect(rig).toMatchObject({ keys: [], dictated: ['down', 'up'] });
    rig.hook(CHORD, WITH_ALT, up('Space'));
    expect(rig).toMatchObject({ keys: ['down', 'up'], dictated: ['down', 'up'] });
  });

  it('is off when empty or the same as the talk key, and gives up its shortcut', async () => {
    const rig = await startBoth('F9');
    expect([...rig.shortcuts.keys()]).toEqual(['Control+Shift+Space', 'F9']);
    expect(rig.control.dictationStatus).toMatchObject({ support: 'hold', caps: ['F9'] });
    for (const hotkey of ['', 'Control+Shift+Space']) {
      rig.control.bind('Control+Shift+Space', 'hold', hotkey);
      await wait();
      expect([...rig.shortcuts.keys()]).toEqual(['Control+Shift+Space']);
      expect(rig.control.dictationStatus).toBeUndefined();
    }
  });

  it('cannot be recorded as the talk key', async () => {
    const rig = await startBoth('F9');
    const recorded = rig.control.record('dictate');
    rig.hook(CHORD, up('Space'));
    await wait(1000);
    expect((await recorded).error).toBe(
      'Ctrl+Shift+Space is already the key to talk. Choose another.',
    );
  });
});

describe('sleep and lock', () => {
  it('stops a hold at a suspend, and arms the hook and the shortcut again on waking', async () => {
    const rig = await startHotkey();
    rig.hook(CHORD);
    rig.control.onAway();
    rig.hook(CHORD);
    expect(rig.keys).toEqual(['down', 'away']);

    rig.shortcuts.clear();
    rig.toHook = undefined;
    rig.control.onWake();
    await wait();
    rig.hook(CHORD);
    expect(rig.keys).toEqual(['down', 'away', 'down']);
    expect(rig.shortcuts.size).toBe(1);
  });

  it('ignores the key on the lock screen', async () => {
    const rig = await startHotkey();
    rig.control.onLock('locked');
    rig.hook(CHORD, up('Space'));
    rig.control.onLock('unlocked');
    await wait();
    rig.hook(CHORD);
    expect(rig.keys).toEqual(['away', 'down']);
  });

  it('is not left dead by an unlock that is never announced', async () => {
    const rig = await startHotkey();
    rig.control.onLock('locking');
    rig.hook(CHORD, up('Space'));
    rig.control.onLock('locked');
    await rig.control.onFocus();
    rig.hook(CHORD);
    expect(rig.keys).toEqual(['away', 'down', 'up', 'away', 'down']);
  });
});

describe('a hook', () => {
  async function restartSlowly() {
    const rig = await startHotkey();
    rig.hookDelayMs = 1000;
    rig.control.onWake();
    await wait();
    return rig;
  }

  it('that starts during a hold takes it over, and hears its release', async () => {
    const rig = await restartSlowly();
    for (let repeat = 0; repeat < 100; repeat++) {
      rig.fire();
      rig.hook(CHORD);
      await wait(40);
    }
    expect(rig.keys).toEqual(['down']);
    rig.hook(up('Space'));
    expect(rig.keys).toEqual(['down', 'up']);
  });

  it('that starts too late to hear a release does not leave the microphone open', async () => {
    const rig = await restartSlowly();
    rig.fire();
    await wait(3000);
    expect(rig.keys).toEqual(['down', 'up']);
  });

  it('that crashed in a hold hears the next press, though it missed the release', async () => {
    const rig = await startHotkey();
    rig.hook(CHORD);
    rig.fire();
    rig.crash();
    await wait(500);
    rig.fire();
    await wait(500);
    rig.hook(CHORD);
    expect(rig.keys).toEqual(['down', 'up', 'down']);
  });

  it('that comes back after a press which toggled hears the next one', async () => {
    const rig = await startHotkey({ hookError: 'No XRecord' });
    rig.hookError = undefined;
    rig.fire();
    await wait(RETRY_DELAYS_MS[0]);
    rig.hook(CHORD);
    rig.fire();
    expect(rig.keys).toEqual(['toggle', 'down']);
  });

  it('that comes back during a press which toggled does not toggle again', async () => {
    const rig = await startHotkey({ hookError: 'No XRecord' });
    rig.hookError = undefined;
    rig.fire();
    await wait(RETRY_DELAYS_MS[0]);
    rig.hook(CHORD, up('Space'));
    expect(rig.keys).toEqual(['toggle']);
  });

  it('that will not start leaves a toggle and the reason, and is tried again', async () => {
    const rig = await startHotkey({ hookError: 'No XRecord' });
    expect(rig.control.status.support).toBe('press-only');
    expect(rig.control.status.note).toBe('No XRecord, so press to start and again to send.');
    rig.hookError = undefined;
    await wait(RETRY_DELAYS_MS[0]);
    expect(rig.control.status.support).toBe('hold');
  });

  it('that never starts is given up on, and a mouse button is said not to work', async () => {
    const rig = await startHotkey({ hookError: 'No XRecord', hotkey: 'MouseBack' });
    await wait(3_600_000);
    expect(rig.hookStarts).toBe(RETRY_DELAYS_MS.length + 1);
    expect(rig.control.status.support).toBe('none');
  });

  it('that died unseen is restarted by the next press, which toggles', async () => {
    const rig = await startHotkey();
    rig.toHook = undefined;
    rig.fire();
    await wait(DEAF_MS);
    expect(rig.control.status.note).toContain('missed the last press');
    rig.hook(CHORD, up('Space'));
    expect(rig.keys).toEqual(['toggle']);
    expect(rig.control.status.support).toBe('hold');
  });
});

describe('on macOS', () => {
  async function startMac(state) {
    const mac = { asked: [], ...state };
    const privacy = {
      isTrusted: (prompt) => (prompt && mac.asked.push('prompt'), mac.trusted),
      microphone: () => mac.microphone,
      askForMicrophone: async () => (mac.microphone = 'denied'),
      open: async (url) => mac.asked.push(url.split('?')[1]),
    };
    const hookError = mac.trusted ? undefined : 'Not allowed';
    return { mac, rig: await startHotkey({ platform: 'darwin', privacy, hookError }) };
  }

  it('prompts only when asked to, and then leads to the right pane', async () => {
    const { mac, rig } = await startMac({ trusted: false, microphone: 'not-determined' });
    const missing = () => rig.control.status.missingPermissions;
    expect(missing()).toEqual({ accessibility: 'unasked', microphone: 'unasked' });
    expect(mac.asked).toEqual([]);
    for (const name of ['microphone', 'microphone', 'accessibility', 'accessibility']) {
      await rig.control.permissions.request(name);
    }
    const pane = 'Privacy_Accessibility';
    expect(mac.asked).toEqual(['Privacy_Microphone', 'prompt', pane, pane]);
    expect(missing()).toEqual({ accessibility: 'denied', microphone: 'denied' });
  });

  it('picks up a grant, and its withdrawal, without a restart', async () => {
    const { mac, rig } = await startMac({ trusted: false, microphone: 'granted' });
    await wait(3_600_000);
    [mac.trusted, rig.hookError] = [true, undefined];
    await wait(MISSING_POLL_MS);
    expect(rig.control.status.support).toBe('hold');
    expect(rig.control.status.missingPermissions).toEqual({});

    rig.hook(CHORD);
    [mac.trusted, rig.hookError] = [false, 'Not allowed'];
    await wait(GRANTED_POLL_MS);
    expect(rig.control.status.support).toBe('press-only');
    expect(rig.keys).toEqual(['down', 'up']);
  });

  it('toggles under Secure Input, and names it', async () => {
    const { rig } = await startMac({ trusted: true, microphone: 'granted' });
    for (let press = 0; press < 2; press++) {
      rig.fire();
      await wait(1000);
      rig.hook(down('ControlLeft', 'Control'));
    }
    expect(rig.keys).toEqual(['toggle', 'toggle']);
    expect(rig.control.status.note).toContain('Secure Input');
  });
});
