import { expect, it } from 'vitest';
import { toStored } from '../../../../src/shared/conversation/entries';
import { EDITOR, frontAppRig, SAYSO, TERMINAL } from '../../../support/front-app-rig.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const NAMES = ['read_selection', 'look_at_screen', 'type_text'];
const IN_TURN = { isInTurn: true };

function start({ lacks = () => undefined, isWayland = false, answer, ...given } = {}) {
  const desk = frontAppRig({ selection: { window: EDITOR, text: 'Chosen' }, ...given });
  const taken = [];
  const take = (what) => `data:image/png;base64,${taken.push(what)}`;
  const screen = {
    window: ({ app }) => take(app),
    display: () => take('display'),
    chosen: () => take('chosen'),
  };
  const services = { frontApp: desk.frontApp, desktopAccess: { lacks, isWayland }, screen };
  return Object.assign(toolboxRig({}, { services, answer }), { desk, taken });
}

it('asks first, names the app, and takes nothing when denied', async () => {
  const rig = start({ answer: 'deny' });
  for (const name of NAMES) {
    expect((await rig.call(name, name === 'type_text' ? { text: 'Hi' } : {})).status).toBe(
      'denied',
    );
  }
  expect(rig.asked.map(({ target }) => target)).toEqual([
    'Editor',
    'The window of Editor',
    'Editor',
  ]);
  expect([rig.desk.reads, rig.taken, rig.desk.pasted]).toEqual([0, [], []]);
});

it('does not type a blanked secret over the real one', async () => {
  const rig = start();
  expect(await rig.run('type_text', { text: 'KEY=[secret]' })).toContain('Nothing was typed');
  expect(rig.desk.pasted).toEqual([]);
});

it('keeps a call with its own turn’s app when another turn begins during the approval', async () => {
  const rig = start({ answer: null });
  const { frontApp } = rig.desk;
  frontApp.beginTurn();
  const running = rig.run('type_text', { text: 'rm x' }, IN_TURN);
  await expect.poll(() => rig.asked).toHaveLength(1);
  rig.desk.front = TERMINAL;
  frontApp.beginTurn();
  rig.approvals.answer(rig.asked[0].id, 'once');
  expect(await running).toMatch(/focus has moved.*Nothing was typed.*on the clipboard/);
  expect(rig.desk.pasted).toEqual([]);
});

it('gives a model’s call the turn’s app, and any other call the one in front now', async () => {
  const rig = start();
  rig.desk.frontApp.beginTurn();
  await rig.desk.frontApp.forCall(true);
  rig.desk.front = TERMINAL;
  await rig.run('look_at_screen', {}, IN_TURN);
  await rig.run('look_at_screen');
  expect(rig.taken).toEqual(['Editor', 'Konsole']);
});

it.each([
  [{}, { target: 'screen' }, 'display'],
  [{ front: SAYSO }, {}, 'display'],
  [{ front: undefined }, { target: 'window' }, 'display'],
  [{ isWayland: true, obstacle: 'Wayland' }, {}, 'chosen'],
])(
  'asks for the whole screen whenever more than a window may be taken (%#)',
  async (given, args, what) => {
    const rig = start(given);
    await rig.run('look_at_screen', args);
    expect([rig.asked[0].target, rig.taken]).toEqual(['Your whole screen', [what]]);
  },
);

it('keeps a picture out of the output and the history, which note it', async () => {
  const outcome = await start().call('look_at_screen');
  expect(outcome.pictures).toHaveLength(1);
  const stored = JSON.stringify(
    toStored({ kind: 'tool', id: 'a', name: 'x', arguments: '', outcome }),
  );
  expect(stored).toContain('A picture was taken');
  expect(stored).not.toMatch(/base64|pictures/);
});

it('blanks a secret in the selection', async () => {
  const rig = start({ selection: { window: EDITOR, text: 'KEY=planted-in-a-file' } });
  await rig.secrets.set('apiKey', 'planted-in-a-file', 'keychain');
  expect(await rig.run('read_selection')).toEqual({ app: 'Editor', text: 'KEY=[secret]' });
});

it('tells the model not to replace a selection that it gets only the start of', async () => {
  const text = 'word '.repeat(5000);
  const { output, result } = await start({ selection: { window: EDITOR, text } }).call(
    'read_selection',
  );
  expect(output).toContain('do not replace');
  expect(result.text).toBe(text);
});

it('offers only what the system can do, and says why to a caller', async () => {
  const rig = start({ lacks: (ability) => (ability === 'keyboard' ? 'x11' : undefined) });
  const listed = rig.toolbox.registry.list().filter(({ name }) => NAMES.includes(name));
  expect(listed.map(({ enabled, missing }) => [enabled, missing])).toEqual([
    [false, ['x11']],
    [true, []],
    [false, ['x11']],
  ]);
  expect(await rig.run('read_selection')).toMatch(/cannot be used. Wayland does not/);
  expect(rig.asked).toEqual([]);
});
