import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { ARMING_MS } from '../../../../src/main/hotkey/approval-keys';
import { Bus, DAEMON } from '../../../../src/main/hotkey/bus';
import { Portal } from '../../../../src/main/hotkey/portal';
import { watchScreenLock } from '../../../../src/main/hotkey/screen-lock';
import { down, startHotkey, up } from '../../../support/hotkey-rig.js';
import { MockPortal } from '../../../support/mock-portal.js';
import { HAS_DBUS, startPrivateBus, startScreenSaver } from '../../../support/private-bus.js';
import { until } from '../../../support/time.js';

let bus;
const onPrivateBus = async () => {
  bus = await startPrivateBus();
  return bus.stop;
};

const start = (options) => startHotkey({ portal: new Portal(bus.address), ...options });
const reaches = (rig, support) => until(support, () => rig.control.status.support === support);
const heard = (rig, count) => until('the key', () => rig.keys.length >= count && rig.keys);

describe.runIf(HAS_DBUS)('the GlobalShortcuts portal', () => {
  beforeEach(onPrivateBus);

  async function startBound(options) {
    const portal = await MockPortal.start(bus, options);
    const rig = await start();
    await reaches(rig, 'hold');
    return { portal, rig };
  }

  it('holds, and shows the trigger that the desktop bound', async () => {
    const { portal, rig } = await startBound();
    expect(portal.asked).toMatchObject([
      { app: 'app.sayso.Sayso', preferred_trigger: 'CTRL+SHIFT+space' },
    ]);
    expect(rig.control.status.caps).toEqual(['Meta', 'F8']);
    expect([rig.hookStarts, rig.shortcuts.size]).toEqual([0, 0]);

    portal.press();
    portal.press();
    portal.release();
    portal.press('something-else');
    portal.rebind('Press <Alt>space');
    await until('the new trigger', () => rig.control.status.caps[0] === '<Alt>space');
    expect(rig.keys).toEqual(['down', 'up']);
  });

  it('promises nothing where the portal names no key, until a press shows that one is bound', async () => {
    const portal = await MockPortal.start(bus, { hasRegistry: false, trigger: '' });
    const rig = await start();
    await reaches(rig, 'none');
    expect(rig.control.status.note).toContain('app.sayso.Sayso:talk-control-shift-space');
    portal.press();
    expect(await heard(rig, 1)).toEqual(['down']);
    expect(rig.control.status).toMatchObject({ support: 'hold', isKeyUnknown: true });
    expect(rig.control.status.note).toBeUndefined();
  });

  it.each([
    ['KDE', 1],
    ['ubuntu:GNOME', 2],
  ])('on %s two launches ask to bind %i times, under one session token', async (desktop, times) => {
    const portal = await MockPortal.start(bus);
    for (let launch = 0; launch < 2; launch++) {
      const rig = await start({ portal: new Portal(bus.address, desktop) });
      await reaches(rig, 'hold');
      rig.control.stop();
    }
    expect([portal.asked.length, new Set(portal.tokens).size]).toEqual([times, 1]);
  });

  it('answers an approval by the keys that the desktop bound, and names those', async () => {
    const { portal, rig } = await startBound();
    const { approvalKeys } = rig.control;
    const answers = [];
    approvalKeys.answered.listen((answer) => answers.push(answer));
    approvalKeys.follow('call');
    expect(approvalKeys.caps).toEqual({
      allow: ['Meta', 'F1'],
      deny: ['Meta', 'F2'],
      worksAnywhere: true,
    });
    await sleep(ARMING_MS + 20);
    portal.press('deny-call');
    await until('the answer', () => answers.length);
    expect([answers, rig.keys]).toEqual([[{ id: 'call', answer: 'deny' }], []]);
  });

  it('says that it works anywhere, with no portal, only once a binding has run a command', async () => {
    const rig = await start();
    await reaches(rig, 'press-only');
    expect(rig.control.status.worksAnywhere).toBeUndefined();
    expect(rig.control.approvalKeys.caps.worksAnywhere).toBe(false);
    rig.control.onCommand('down');
    expect(rig.control.status).toMatchObject({ support: 'hold', worksAnywhere: true });
    expect(rig.control.status.note).toBeUndefined();
  });

  it('asks for a new chord under a new id, even while a dialog is open', async () => {
    const portal = await MockPortal.start(bus, { answer: 'wait' });
    const rig = await start();
    await until('the dialog', () => portal.asked.length);
    portal.answer = 'allow';
    rig.control.bind('F9');
    await reaches(rig, 'hold');
    expect(portal.asked.map(({ id }) => id)).toEqual(['talk-control-shift-space', 'talk-f9']);
  });

  it.each(['refuse', 'bind-none'])('toggles after "%s", until recorded again', async (answer) => {
    const portal = await MockPortal.start(bus, { answer });
    const rig = await start();
    await reaches(rig, 'press-only');
    expect(rig.control.status.note).toContain('the desktop did not allow');
    rig.fire();
    expect(rig.keys).toEqual(['toggle']);

    portal.answer = 'allow';
    const recorded = rig.control.record();
    rig.window(down('Space', 'Control', 'Shift'), up('Space'));
    await recorded;
    await reaches(rig, 'hold');
  });

  it('records the bound chord, which the window never sees, and starts no turn', async () => {
    const { portal, rig } = await startBound();
    const recorded = rig.control.record();
    portal.press();
    expect(await recorded).toEqual({ ok: true, hotkey: 'Control+Shift+Space' });
    expect(rig.keys).toEqual([]);
  });

  it('toggles with no portal, and holds once one starts', async () => {
    const rig = await start();
    await reaches(rig, 'press-only');
    expect(rig.control.status.note).toContain('no GlobalShortcuts portal');
    await MockPortal.start(bus);
    await reaches(rig, 'hold');
    expect(rig.shortcuts.size).toBe(0);
  });

  it('ends a hold when the portal dies, and binds again when it is back', async () => {
    const { portal, rig } = await startBound();
    portal.press();
    await heard(rig, 1);
    portal.stop();
    expect(await heard(rig, 2)).toEqual(['down', 'up']);

    const restarted = await MockPortal.start(bus);
    await reaches(rig, 'hold');
    restarted.press();
    expect(await heard(rig, 3)).toEqual(['down', 'up', 'down']);
  });

  it('binds again when its session is closed', async () => {
    const { portal, rig } = await startBound();
    portal.closeSession();
    await until('a second request', () => portal.asked.length === 2);
    await reaches(rig, 'hold');
  });

  it('survives the bus going, and there being none', async () => {
    const { rig } = await startBound();
    bus.stop();
    await reaches(rig, 'press-only');
    await reaches(await start(), 'press-only');
    await reaches(await start({ portal: new Portal(undefined) }), 'press-only');
  });

  it('says that a lone modifier cannot work', async () => {
    const { control } = await start({ hotkey: 'ControlRight' });
    expect(control.status.support).toBe('none');
    expect(control.status.note).toContain('no lone modifier');
  });

  // Node 20 pads an abstract name, so that it matches no other program's.
  it.runIf(parseInt(process.versions.node) >= 22)(
    'is reached on a bus with an abstract socket too',
    async () => {
      const older = await startPrivateBus({ abstract: true });
      onTestFinished(older.stop);
      const connection = await Bus.connect(older.address);
      expect(await connection.call(DAEMON, 'GetId')).toMatch(/^[\da-f]{32}$/);
    },
  );
});

describe.runIf(HAS_DBUS)('the screen lock', () => {
  beforeEach(onPrivateBus);

  async function watch(addresses) {
    const rig = { keys: [] };
    onTestFinished(await watchScreenLock(addresses, (event) => rig.keys.push(event)));
    return rig;
  }

  it('is heard from a screen saver, with no system bus', async () => {
    const setLocked = await startScreenSaver(bus, 'org.gnome.ScreenSaver');
    const rig = await watch({ session: bus.address });
    setLocked(true);
    setLocked(false);
    expect(await heard(rig, 2)).toEqual(['locked', 'unlocked']);
  });

  it('is heard from logind, for this session alone', async () => {
    const session = (id) => `/org/freedesktop/login1/session/${id}`;
    const logind = await bus.serve('org.freedesktop.login1', () => ['o', session('ours')]);
    const rig = await watch({ system: bus.address });
    const name = 'org.freedesktop.login1.Session';
    logind.signal({ path: session('theirs'), interface: name, member: 'Unlock' });
    logind.signal({ path: session('ours'), interface: name, member: 'Lock' });
    for (const property of ['IdleHint', 'LockedHint']) {
      logind.signal({
        path: session('ours'),
        interface: 'org.freedesktop.DBus.Properties',
        member: 'PropertiesChanged',
        signature: 'sa{sv}as',
        body: [name, [[property, ['b', true]]], []],
      });
    }
    logind.signal({ path: session('ours'), interface: name, member: 'Unlock' });
    expect(await heard(rig, 3)).toEqual(['locking', 'locked', 'unlocked']);
  });
});
