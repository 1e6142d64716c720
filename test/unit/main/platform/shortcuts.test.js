// Windows and macOS, played from their documented functions. koffi reads every declaration.
import koffi from 'koffi';
import { describe, expect, it } from 'vitest';
import { macShortcuts } from '../../../../src/main/platform/windowing/macos-shortcuts';
import { shortcutSystem } from '../../../../src/main/platform/windowing/shortcut-system';
import { libraryLoader } from '../../../../src/main/platform/windowing/system-library';
import { windowsShortcuts } from '../../../../src/main/platform/windowing/windows-shortcuts';

let declared = 0;

function loaderOf(functions) {
  return () => ({
    pointer: (name) => name,
    func(declaration) {
      const [, name] = /(\w+)\(/.exec(declaration);
      const { proto } = koffi.proto(declaration.replace(`${name}(`, `declared${declared++}(`));
      return (...args) => {
        expect(args, name).toHaveLength(proto.arguments.length);
        return functions[name](...args);
      };
    },
  });
}

it.runIf(process.platform === 'linux')(
  'calls a real library, and has it fill a buffer',
  async () => {
    const libc = (await libraryLoader())('libc.so.6');
    const filled = new Uint32Array(1);
    libc.func('void *memset(void *, int, size_t)')(filled, 1, 4);
    expect(filled[0]).toBe(0x01_01_01_01);
    expect(libc.func('int fileno(void *)')(libc.pointer('stderr'))).toBe(2);
  },
);

describe('Windows', () => {
  const OWN_PID = 1;
  function windows({
    program = 'C:\\Windows\\notepad.exe',
    kind = 'Notepad',
    title = 'Terminal 5.txt',
    elevated = [],
    down = [],
    window = 0x20_0a,
  } = {}) {
    const [keys, open] = [[], new Set()];
    const handle = (value) => (open.add(value), value);
    const load = loaderOf({
      GetForegroundWindow: () => window,
      GetWindowThreadProcessId: (_window, pid) => pid.writeUInt32LE(42),
      GetWindowRect: (_window, box) => box.set([-8, -8, 1928, 1048]),
      GetClassNameW: (_window, name) => name.write(kind, 'utf16le') / 2,
      InternalGetWindowText: (_window, name) => name.write(title, 'utf16le') / 2,
      OpenProcess: (_access, _inherit, pid) => handle(pid),
      QueryFullProcessImageNameW: (_process, _flags, name, length) =>
        (length[0] = name.write(program, 'utf16le') / 2),
      OpenProcessToken: (process, _access, token) => (token[0] = handle(BigInt(process))),
      GetTokenInformation: (token, _kind, value) => (value[0] = elevated.includes(Number(token))),
      CloseHandle: (value) => open.delete(value),
      // The lowest bit says only that the key was pressed at some time.
      GetAsyncKeyState: (key) => (down.includes(key) ? -32_768 : 1),
      MapVirtualKeyW: () => 0,
      keybd_event: (key, _scan, flags) => keys.push(`${key.toString(16)}:${flags}`),
    });
    const shortcuts = windowsShortcuts(load, OWN_PID);
    const press = (shortcut) => (
      shortcuts.press(shortcut, shortcuts.front()),
      keys.splice(0).join(' ')
    );
    return { shortcuts, open, press };
  }

  it('names the window in front, and closes its handles', () => {
    const { shortcuts, open } = windows();
    const front = shortcuts.front();
    expect(front).toEqual({
      id: 0x20_0a,
      pid: 42,
      app: 'notepad',
      isTerminal: false,
      mayHoldTerminal: false,
      size: { width: 1936, height: 1056 },
    });
    expect(shortcuts.refusal(front)).toBeUndefined();
    expect([...open]).toEqual([]);
    expect(windows({ window: 0 }).shortcuts.front()).toBeUndefined();
  });

  it.each([
    ['Cloud Shell - Google Chrome', true],
    ['pi@raspberrypi: ~ - Google Chrome', true],
    ['Untitled.ipynb - JupyterLab - Google Chrome', true],
    ['Inbox - me@example.com - Google Chrome', false],
  ])('a browser that shows “%s” may hold a terminal: %s', (title, mayHoldTerminal) => {
    const { shortcuts } = windows({ program: 'C:\\Chrome\\chrome.exe', title });
    expect(shortcuts.front()).toMatchObject({ isTerminal: false, mayHoldTerminal });
  });

  it('pastes into a console by Shift+Insert, and never presses Ctrl+C', () => {
    expect(windows().press('paste')).toBe('11:0 56:0 56:2 11:2');
    const { press } = windows({ program: 'C:\\Python\\python.exe', kind: 'ConsoleWindowClass' });
    expect(press('paste')).toBe('10:0 2d:1 2d:3 10:2');
    expect(press('copy')).toBe('11:0 2d:1 2d:3 11:2');
  });

  it('knows that keys do not reach an administrator’s window, unless Sayso is one too', () => {
    const refusal = (elevated) =>
      windows({ elevated }).shortcuts.refusal({ pid: 42, app: 'regedit' });
    expect(refusal([42])).toMatch(/regedit, which runs as administrator/);
    expect(refusal([42, OWN_PID])).toBeUndefined();
  });

  it('sees a held Windows key', () => {
    expect([[], [0x5b]].map((down) => windows({ down }).shortcuts.heldKeys())).toEqual([
      'none',
      'modifiers',
    ]);
  });
});

describe('macOS', () => {
  const windowOf = (number, pid, layer, Height) => ({
    kCGWindowNumber: number,
    kCGWindowOwnerPID: pid,
    kCGWindowLayer: layer,
    kCGWindowBounds: { Width: 900, Height },
  });
  function mac({
    bundle = 'com.apple.TextEdit',
    isTrusted = true,
    flags = 0x100,
    layout = { 8: 'c', 9: 'v' },
  } = {}) {
    const posted = [];
    const app = {
      processIdentifier: 42,
      localizedName: { UTF8String: 'TextEdit' },
      bundleIdentifier: bundle && { UTF8String: bundle },
    };
    const classes = {
      NSWorkspace: { sharedWorkspace: { frontmostApplication: app } },
      NSPasteboard: { generalPasteboard: { changeCount: 7 } },
    };
    const load = loaderOf({
      objc_getClass: (name) => classes[name],
      sel_registerName: (name) => name,
      objc_msgSend: (receiver, message) => receiver?.[message] ?? null,
      CGWindowListCopyWindowInfo: () => [
        windowOf(1, 42, 101, 300),
        windowOf(2, 7, 0, 600),
        windowOf(3, 42, 0, 22),
        windowOf(4, 42, 0, 600),
        windowOf(5, 42, 0, 600),
      ],
      CFArrayGetCount: (list) => list.length,
      CFArrayGetValueAtIndex: (list, index) => list[index],
      CFStringCreateWithCString: (_allocator, text) => text,
      CFDictionaryGetValue: (dictionary, key) => Object(dictionary[key]),
      CFNumberGetValue: (number, _type, out) => out.writeInt32LE(Number(number)),
      CFRelease: (value) => expect(value).toBeTruthy(),
      AXIsProcessTrusted: () => isTrusted,
      CGEventSourceFlagsState: () => flags,
      CGEventCreateKeyboardEvent: (_source, key, isDown) => ({ key, isDown }),
      CGEventSetFlags: (event, value) => (event.flags = value),
      CGEventPost: (_tap, event) => posted.push(event),
      TISCopyCurrentKeyboardLayoutInputSource: () => ({ kTISPropertyUnicodeKeyLayoutData: layout }),
      TISGetInputSourceProperty: (source, name) => source[name],
      CFDataGetBytePtr: (data) => data,
      LMGetKbdType: () => 40,
      UCKeyTranslate: (keys, key, ...rest) => (rest.at(-1)[0] = keys[key]?.charCodeAt(0) ?? 0),
    });
    return { shortcuts: macShortcuts(load, 'iTerm'), posted };
  }

  it('finds the front app’s top window, past its menus and thin strips', () => {
    const { shortcuts } = mac();
    expect(shortcuts.front()).toEqual({
      id: 4,
      pid: 42,
      app: 'TextEdit',
      isTerminal: false,
      mayHoldTerminal: false,
      size: { width: 900, height: 600 },
    });
    expect(shortcuts.clipboardCount()).toBe(7);
    expect(mac({ bundle: 'com.apple.Terminal' }).shortcuts.front().isTerminal).toBe(true);
    expect(mac({ bundle: null }).shortcuts.front().isTerminal).toBe(false);
  });

  it.each([
    ['US', undefined, 9],
    ['Dvorak', { 9: 'k', 47: 'v' }, 47],
    ['an input method with no layout', null, 9],
  ])('presses Command+V on %s, and lets go of Command', (_, layout, key) => {
    const { shortcuts, posted } = mac({ layout });
    shortcuts.press('paste');
    expect(posted).toEqual([
      { key: 55, isDown: true, flags: 0x10_0000 },
      { key, isDown: true, flags: 0x10_0000 },
      { key, isDown: false, flags: 0x10_0000 },
      { key: 55, isDown: false, flags: 0 },
    ]);
  });

  it('waits for Option but not for Caps Lock, and names who lacks the permission', () => {
    expect([0x8_0100, 0x1_0100].map((flags) => mac({ flags }).shortcuts.heldKeys())).toEqual([
      'modifiers',
      'none',
    ]);
    expect(mac({ isTrusted: false }).shortcuts.refusal()).toMatch(/iTerm.*Accessibility/);
    expect(mac().shortcuts.refusal()).toBeUndefined();
  });
});

describe('by Copy and Paste', () => {
  /** `changes` are what the clipboard holds after each wait. */
  function system(changes) {
    const board = { text: 'Copied earlier', count: 0 };
    const writeText = async (text) => void Object.assign(board, { text, count: board.count + 1 });
    const clipboard = {
      writeText,
      readText: async () => board.text,
      save: async () => writeText.bind(null, board.text),
    };
    const shortcuts = { press() {}, clipboardCount: () => board.count };
    const wait = async () => changes.length > 0 && writeText(changes.shift());
    return { board, ...shortcutSystem(shortcuts, clipboard, wait) };
  }

  it('reads a selection that comes after the clipboard is emptied, and puts the clipboard back', async () => {
    const { board, readSelection } = system(['', '', 'Chosen']);
    expect([await readSelection(), board.text]).toEqual(['Chosen', 'Copied earlier']);
  });

  it('does not take the old clipboard for a selection, or write to it', async () => {
    const { board, readSelection } = system([]);
    expect([await readSelection(), board.count]).toEqual(['', 0]);
  });

  it('has the clipboard put back only if nothing else was copied', async () => {
    expect(await (await system([]).paste('Hi')).finished).toBe(true);
    expect(await (await system(['Newer']).paste('Hi')).finished).toBe(false);
  });
});
