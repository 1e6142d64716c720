import path from 'node:path';
import type { Shortcuts } from './shortcut-system';
import type { LoadLibrary } from './system-library';
import { isTerminal, mayHoldTerminal, mayShowTerminalPage } from './terminals';

const VK = {
  shift: 0x10,
  control: 0x11,
  alt: 0x12,
  insert: 0x2d,
  v: 0x56,
  leftWin: 0x5b,
  rightWin: 0x5c,
};
const MODIFIERS = [VK.shift, VK.control, VK.alt, VK.leftWin, VK.rightWin];
const IS_DOWN = 0x8000;
const EXTENDED_KEY = 1;
const KEY_UP = 2;
const QUERY_LIMITED_INFORMATION = 0x1000;
const TOKEN_QUERY = 8;
const TOKEN_ELEVATION = 20;
const MAX_NAME_CHARS = 1024;

export function windowsShortcuts(load: LoadLibrary, ownPid: number): Shortcuts {
  const [user, kernel, security] = [load('user32.dll'), load('kernel32.dll'), load('advapi32.dll')];
  const foreground = user.func('uintptr_t __stdcall GetForegroundWindow()');
  const processOf = user.func('uint32_t __stdcall GetWindowThreadProcessId(uintptr_t, void *)');
  const classOf = user.func('int __stdcall GetClassNameW(uintptr_t, void *, int)');
  // Unlike GetWindowTextW, it never waits for the window's thread.
  const titleOf = user.func('int __stdcall InternalGetWindowText(uintptr_t, void *, int)');
  const rectangleOf = user.func('int __stdcall GetWindowRect(uintptr_t, void *)');
  const keyState = user.func('int16_t __stdcall GetAsyncKeyState(int)');
  const scanCode = user.func('uint32_t __stdcall MapVirtualKeyW(uint32_t, uint32_t)');
  const sendKey = user.func('void __stdcall keybd_event(uint8_t, uint8_t, uint32_t, uintptr_t)');
  const clipboardCount = user.func('uint32_t __stdcall GetClipboardSequenceNumber()');
  const openProcess = kernel.func('uintptr_t __stdcall OpenProcess(uint32_t, int, uint32_t)');
  const programOf = kernel.func(
    'int __stdcall QueryFullProcessImageNameW(uintptr_t, uint32_t, void *, void *)',
  );
  const closeHandle = kernel.func('int __stdcall CloseHandle(uintptr_t)');
  const openToken = security.func('int __stdcall OpenProcessToken(uintptr_t, uint32_t, void *)');
  const readToken = security.func(
    'int __stdcall GetTokenInformation(uintptr_t, int, void *, uint32_t, void *)',
  );

  function withProcess<Value>(pid: number, read: (process: unknown) => Value): Value | undefined {
    const process = openProcess(QUERY_LIMITED_INFORMATION, 0, pid);
    if (!process) return undefined;
    try {
      return read(process);
    } finally {
      closeHandle(process);
    }
  }

  function programName(process: unknown): string {
    const [name, length] = [Buffer.alloc(MAX_NAME_CHARS * 2), Uint32Array.of(MAX_NAME_CHARS)];
    if (!programOf(process, 0, name, length)) return '';
    return path.win32.parse(name.toString('utf16le', 0, (length[0] ?? 0) * 2)).name;
  }

  /** A process that may not even be asked has more rights than this one. */
  function isElevated(pid: number): boolean {
    const ask = (process: unknown): boolean => {
      const [token, elevation] = [new BigUint64Array(1), new Uint32Array(1)];
      if (!openToken(process, TOKEN_QUERY, token)) return true;
      readToken(token[0], TOKEN_ELEVATION, elevation, elevation.byteLength, new Uint32Array(1));
      closeHandle(token[0]);
      return elevation[0] !== 0;
    };
    return withProcess(pid, ask) ?? true;
  }

  return {
    front() {
      const id = Number(foreground());
      if (id === 0) return undefined;
      const [owner, box, name] = [
        Buffer.alloc(4),
        new Int32Array(4),
        Buffer.alloc(MAX_NAME_CHARS * 2),
      ];
      processOf(id, owner);
      rectangleOf(id, box);
      const pid = owner.readUInt32LE();
      const [left = 0, top = 0, right = 0, bottom = 0] = box;
      const kind = name.toString('utf16le', 0, Number(classOf(id, name, MAX_NAME_CHARS)) * 2);
      const title = name.toString('utf16le', 0, Number(titleOf(id, name, MAX_NAME_CHARS)) * 2);
      const program = withProcess(pid, programName) ?? '';
      const size = { width: right - left, height: bottom - top };
      return {
        id,
        pid,
        size,
        app: program || 'the app in front',
        isTerminal: isTerminal(program, kind),
        mayHoldTerminal: mayHoldTerminal(program) || mayShowTerminalPage(program, title),
      };
    },

    heldKeys: () =>
      MODIFIERS.some((key) => Number(keyState(key)) & IS_DOWN) ? 'modifiers' : 'none',

    // Windows drops such keys, and reports that it sent them.
    refusal: ({ pid = 0, app }) =>
      isElevated(pid) && !isElevated(ownPid)
        ? `Windows does not let Sayso send keys to ${app}, which runs as administrator.`
        : undefined,

    press(shortcut, window) {
      // Ctrl+C would interrupt whatever runs in a terminal, and not every terminal pastes on Ctrl+V.
      const paste = window.isTerminal ? [VK.shift, VK.insert] : [VK.control, VK.v];
      const keys = shortcut === 'copy' ? [VK.control, VK.insert] : paste;
      // Without the flag, Insert is the number pad's 0.
      const send = (key: number, flags: number): unknown =>
        sendKey(key, scanCode(key, 0), flags | (key === VK.insert ? EXTENDED_KEY : 0), 0);
      for (const key of keys) send(key, 0);
      for (const key of keys.toReversed()) send(key, KEY_UP);
    },

    clipboardCount: () => Number(clipboardCount()),
  };
}
