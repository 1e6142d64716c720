import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  MODIFIERS_TIMEOUT_MS,
  OTHER_KEYS_TIMEOUT_MS,
} from '../../../../src/main/front-app/front-app';
import { safeText } from '../../../../src/main/front-app/safe-text';
import { EDITOR, frontAppRig, SAYSO, TERMINAL } from '../../../support/front-app-rig.js';

afterEach(() => vi.useRealTimers());

const typeInto = (desk, text = 'Hello', signal) =>
  desk.frontApp.type(text, desk.frontApp.note(), { signal });

describe('typing', () => {
  it('resolves once the app has the text, and puts the clipboard back after that', async () => {
    let finish;
    const desk = frontAppRig({ pasteFinished: new Promise((resolve) => (finish = resolve)) });
    expect(await typeInto(desk, 'é\n🙏')).toEqual({
      status: 'typed',
      app: 'Editor',
      text: 'é\n🙏',
    });
    expect(desk.clipboard).toBe('é\n🙏');
    finish(true);
    await desk.frontApp.close();
    expect(desk.clipboard).toBe('Copied earlier');
  });

  it('keeps what the user copied in the meantime', async () => {
    let finish;
    const desk = frontAppRig({ pasteFinished: new Promise((resolve) => (finish = resolve)) });
    await typeInto(desk);
    desk.clipboard = 'Newer';
    finish(false);
    await desk.frontApp.close();
    expect(desk.clipboard).toBe('Newer');
  });

  it('types texts in order, and never takes one of them for the user’s clipboard', async () => {
    const desk = frontAppRig();
    await Promise.all(['a', 'b', 'c'].map((text) => typeInto(desk, text)));
    await desk.frontApp.close();
    expect(desk.pasted.map(([, text]) => text)).toEqual(['a', 'b', 'c']);
    expect(desk.clipboard).toBe('Copied earlier');
  });

  it.each([
    ['the focus has moved', {}, { front: TERMINAL }, /focus has moved/],
    [
      'another window of the app is in front',
      {},
      { front: { ...EDITOR, id: 9 } },
      /focus has moved/,
    ],
    ['no window was in front', { front: undefined }, { front: EDITOR }, /No window/],
    ['the system forbids it', { refusal: 'Not allowed.' }, {}, /Not allowed/],
    ['the system never can', { obstacle: 'This is Wayland.' }, {}, /Wayland/],
    ['the app does not take it', { takesPaste: false }, {}, /did not take/],
    ['Sayso is in front with no field', { front: SAYSO, isInOwnField: false }, {}, /no text field/],
    ['its lines would run', { front: TERMINAL }, {}, /is a terminal/],
  ])('leaves the text on the clipboard when %s', async (_, before, after, reason) => {
    const desk = frontAppRig(before);
    const noted = await desk.frontApp.note();
    Object.assign(desk, after);
    expect(await desk.frontApp.type('one\ntwo', noted)).toEqual({
      status: 'on-clipboard',
      text: 'one\ntwo',
      reason: expect.stringMatching(reason),
    });
    await desk.frontApp.close();
    expect([desk.clipboard, desk.pasted]).toEqual(['one\ntwo', []]);
  });

  it('puts the clipboard back when the call is cancelled while the app does not take the text', async () => {
    let finish;
    const pasteFinished = new Promise((resolve) => (finish = resolve));
    const desk = frontAppRig({ takesPaste: false, pasteFinished });
    const cancel = new AbortController();
    const typing = typeInto(desk, 'Hello', cancel.signal);
    await vi.waitFor(() => expect(desk.clipboard).toBe('Hello'));
    cancel.abort(new Error('Cancelled.'));
    finish(true);
    await expect(typing).rejects.toThrow('Cancelled.');
    expect(desk.clipboard).toBe('Copied earlier');
  });

  it('types into Sayso’s own field without the clipboard', async () => {
    const desk = frontAppRig({ front: SAYSO });
    await typeInto(desk);
    expect([desk.clipboard, desk.pasted]).toEqual(['Copied earlier', [['own', 'Hello']]]);
  });
});

describe('while keys are held', () => {
  /** Starts typing with these keys down, and lets this much time pass. */
  async function hold(held, ms, signal) {
    vi.useFakeTimers();
    const desk = frontAppRig({ held });
    const typing = typeInto(desk, 'Hello', signal);
    await vi.advanceTimersByTimeAsync(ms);
    const end = async () => (await Promise.all([typing, vi.advanceTimersByTimeAsync(20)]))[0];
    return { desk, end };
  }

  it('waits for the modifiers to come up', async () => {
    const { desk, end } = await hold('modifiers', MODIFIERS_TIMEOUT_MS - 100);
    expect(desk.pasted).toEqual([]);
    desk.held = 'none';
    expect((await end()).status).toBe('typed');
  });

  it('looks at the focus again afterwards, since they may have been Alt+Tab', async () => {
    const { desk, end } = await hold('modifiers', 500);
    Object.assign(desk, { held: 'none', front: TERMINAL });
    expect((await end()).reason).toMatch(/focus has moved/);
  });

  it('gives up on a modifier that stays down, but not on another key', async () => {
    expect((await (await hold('modifiers', MODIFIERS_TIMEOUT_MS)).end()).reason).toMatch(
      /stayed down/,
    );
    expect((await (await hold('others', OTHER_KEYS_TIMEOUT_MS)).end()).status).toBe('typed');
  });

  it('touches nothing once the call is cancelled', async () => {
    const cancel = new AbortController();
    const { desk, end } = await hold('modifiers', 500, cancel.signal);
    cancel.abort(new Error('Cancelled.'));
    await expect(end()).rejects.toThrow('Cancelled.');
    expect([desk.clipboard, desk.pasted]).toEqual(['Copied earlier', []]);
  });
});

describe('a terminal', () => {
  it.each([
    ['ls -l\n', 'ls -l'],
    ['\r\n  ls\r\n \n', '  ls'],
    ['ls\t-l', 'ls -l'],
    ['ls\u001b[201~\u000f\u0004\u0085', 'ls[201~'],
  ])('is given %j as %j', (text, typed) => expect(safeText(text, true)).toBe(typed));

  it.each([
    ['rm x\n', 'rm x'],
    ['rm x \r\n\t\n ', 'rm x '],
    ['rm x\r\u001b', 'rm x'],
  ])('that may be inside an editor is given %j as %j', async (text, typed) => {
    const desk = frontAppRig({ front: { ...EDITOR, mayHoldTerminal: true } });
    expect((await typeInto(desk, text)).text).toBe(typed);
    desk.front = EDITOR;
    await typeInto(desk, 'A line\n');
    expect(desk.pasted.map(([, pasted]) => pasted)).toEqual([typed, 'A line\n']);
  });

  it.each(['if (a) {\n\tb();\n}', 'rm x\rls', '\nls'])(
    'that may be inside an editor is given the lines of %j only once the user allows that',
    async (text) => {
      const desk = frontAppRig({ front: { ...EDITOR, mayHoldTerminal: true } });
      expect((await typeInto(desk, text)).reason).toContain('terminal inside Editor');
      expect([desk.pasted, desk.clipboard]).toEqual([[], text]);
      await desk.frontApp.type(`${text}\n`, desk.frontApp.note(), { linesNearTerminals: true });
      expect(desk.pasted).toEqual([['Editor', text]]);
    },
  );

  it('never gets a control character, whatever the text', () => {
    const unit = fc.constantFrom(...'a é\n\r\t\v\f\0\u001b\u007f\u0085\u009b');
    return fc.assert(
      fc.asyncProperty(fc.string({ unit, minLength: 1, maxLength: 6 }), async (text) => {
        const desk = frontAppRig({ front: TERMINAL });
        const { status } = await typeInto(desk, text);
        expect(desk.pasted).toHaveLength(status === 'typed' ? 1 : 0);
        expect(desk.pasted.join()).not.toMatch(/\p{Cc}/u);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('the selection', () => {
  const selection = { window: EDITOR, text: 'Chosen' };

  it('is not read when the app is noted, and is still given after a switch of apps', async () => {
    const desk = frontAppRig({ selection });
    const noted = await desk.frontApp.note();
    expect(desk.reads).toBe(0);
    desk.front = TERMINAL;
    expect(await desk.frontApp.readSelection(noted)).toEqual({ app: 'Editor', text: 'Chosen' });
  });

  it.each([
    ['left over in another app', { front: TERMINAL }, {}, /No text was selected in Konsole/],
    ['made after the turn began', { selection: undefined }, { selection }, /No text was selected/],
    ['changed since', {}, { selection: { ...selection, text: 'Other' } }, /has changed/],
    ['in Sayso', { front: SAYSO, selection: { window: SAYSO, text: 'A key' } }, {}, /Sayso itself/],
  ])('is not passed off as current when it is %s', async (_, before, after, reason) => {
    const desk = frontAppRig({ selection, ...before });
    const noted = await desk.frontApp.note();
    Object.assign(desk, after);
    await expect(desk.frontApp.readSelection(noted)).rejects.toThrow(reason);
    expect(desk.reads).toBe(0);
  });
});
