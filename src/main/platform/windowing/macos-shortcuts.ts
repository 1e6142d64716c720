import type { Shortcuts } from './shortcut-system';
import type { LoadLibrary } from './system-library';
import { isTerminal, mayHoldTerminal } from './terminals';
import type { AppWindow } from './window-system';

const framework = (name: string): string => `/System/Library/Frameworks/${name}.framework/${name}`;

const UTF8 = 0x0800_0100;
const INT32 = 3;
const ON_SCREEN_WITHOUT_DESKTOP = 0b1_0001;
const HARDWARE_STATE = 1;
const HARDWARE_TAP = 0;
const COMMAND = 0x10_0000;
const COMMAND_KEY = 55;
/** Shift, Control, Option and Command. */
const MODIFIERS = 0x1e_0000;
/** Carbon's bit for Command, as UCKeyTranslate takes it. */
const WITH_COMMAND = 1;
const NO_DEAD_KEYS = 1;
const CHARACTER_KEY_COUNT = 51;
/** Each shortcut's letter, and its key on a US keyboard. */
const LETTERS = { copy: ['c', 8], paste: ['v', 9] } as const;

/** `holder` is the app that System Settings lists for this process. */
export function macShortcuts(load: LoadLibrary, holder: string): Shortcuts {
  const services = load(framework('ApplicationServices'));
  const isTrusted = services.func('bool AXIsProcessTrusted()');
  const heldFlags = services.func('uint64_t CGEventSourceFlagsState(int32_t)');
  const keyEvent = services.func('void *CGEventCreateKeyboardEvent(void *, uint16_t, bool)');
  const setFlags = services.func('void CGEventSetFlags(void *, uint64_t)');
  const post = services.func('void CGEventPost(uint32_t, void *)');
  const release = load(framework('CoreFoundation')).func('void CFRelease(void *)');
  const cocoa = cocoaCalls(load);
  const topWindowOf = windowFinder(load);
  const keyOf = keyFinder(load);

  return {
    front() {
      const app = cocoa.object(
        cocoa.shared('NSWorkspace', 'sharedWorkspace'),
        'frontmostApplication',
      );
      if (!app) return undefined;
      const pid = cocoa.number(app, 'processIdentifier');
      const [name, bundle] = [
        cocoa.text(app, 'localizedName'),
        cocoa.text(app, 'bundleIdentifier'),
      ];
      const window = topWindowOf(pid);
      return (
        window && {
          ...window,
          pid,
          app: name || 'the app in front',
          isTerminal: isTerminal(bundle),
          mayHoldTerminal: mayHoldTerminal(bundle, name),
        }
      );
    },

    heldKeys: () =>
      BigInt(heldFlags(HARDWARE_STATE) as number) & BigInt(MODIFIERS) ? 'modifiers' : 'none',

    refusal: () =>
      isTrusted()
        ? undefined
        : `macOS has not allowed ${holder} under Privacy & Security, Accessibility.`,

    press(shortcut) {
      const [letter, usualKey] = LETTERS[shortcut];
      const key = keyOf(letter) ?? usualKey;
      // Command gets events of its own. With only a flag on the letter, macOS takes it to be still
      // down afterwards. All are made first, so that a failure cannot leave it down either.
      const events = [
        keyEvent(null, COMMAND_KEY, true),
        keyEvent(null, key, true),
        keyEvent(null, key, false),
        keyEvent(null, COMMAND_KEY, false),
      ];
      if (!events.every(Boolean)) throw new Error('macOS would not make a key press.');
      for (const [index, event] of events.entries()) {
        setFlags(event, index < events.length - 1 ? COMMAND : 0);
        post(HARDWARE_TAP, event);
        release(event);
      }
    },

    clipboardCount: () =>
      cocoa.number(cocoa.shared('NSPasteboard', 'generalPasteboard'), 'changeCount'),
  };
}

/** Messages with no arguments. One that is sent to nil gives nil. */
function cocoaCalls(load: LoadLibrary): {
  shared: (className: string, message: string) => unknown;
  object: (receiver: unknown, message: string) => unknown;
  number: (receiver: unknown, message: string) => number;
  text: (receiver: unknown, message: string) => string;
} {
  const runtime = load('/usr/lib/libobjc.A.dylib');
  const classNamed = runtime.func('void *objc_getClass(const char *)');
  const selector = runtime.func('void *sel_registerName(const char *)');
  const sender = (result: string): ((receiver: unknown, message: string) => unknown) => {
    const send = runtime.func(`${result} objc_msgSend(void *, void *)`);
    return (receiver, message) => send(receiver, selector(message));
  };
  const [object, number, text] = [sender('void *'), sender('int32_t'), sender('const char *')];
  return {
    shared: (className, message) => object(classNamed(className), message),
    object,
    number: (receiver, message) => Number(number(receiver, message)),
    text: (receiver, message) =>
      (text(object(receiver, message), 'UTF8String') as string | null) ?? '',
  };
}

/** Numbers, owners and sizes of windows need no permission. */
function windowFinder(
  load: LoadLibrary,
): (pid: number) => Pick<AppWindow, 'id' | 'size'> | undefined {
  const core = load(framework('CoreFoundation'));
  const list = load(framework('ApplicationServices')).func(
    'void *CGWindowListCopyWindowInfo(uint32_t, uint32_t)',
  );
  const count = core.func('long CFArrayGetCount(void *)');
  const itemAt = core.func('void *CFArrayGetValueAtIndex(void *, long)');
  const valueAt = core.func('void *CFDictionaryGetValue(void *, void *)');
  const readNumber = core.func('bool CFNumberGetValue(void *, long, void *)');
  const newString = core.func('void *CFStringCreateWithCString(void *, const char *, uint32_t)');
  const release = core.func('void CFRelease(void *)');

  const field = (dictionary: unknown, name: string): unknown => {
    const key = newString(null, name, UTF8);
    const value = dictionary ? valueAt(dictionary, key) : null;
    release(key);
    return value;
  };
  const numberIn = (dictionary: unknown, name: string): number => {
    const [value, number] = [field(dictionary, name), Buffer.alloc(4)];
    if (value) readNumber(value, INT32, number);
    return number.readInt32LE();
  };

  return (pid) => {
    const windows = list(ON_SCREEN_WITHOUT_DESKTOP, 0);
    if (!windows) return undefined;
    // From front to back. Menus and floating panels are on layers above 0.
    const own = Array.from({ length: Number(count(windows)) }, (_, index) => itemAt(windows, index))
      .filter((window) => numberIn(window, 'kCGWindowOwnerPID') === pid)
      .filter((window) => numberIn(window, 'kCGWindowLayer') === 0)
      .map((window) => {
        const bounds = field(window, 'kCGWindowBounds');
        const size = { width: numberIn(bounds, 'Width'), height: numberIn(bounds, 'Height') };
        return { id: numberIn(window, 'kCGWindowNumber'), size };
      });
    release(windows);
    // A browser's link preview and a full-screen app's toolbar are thin windows of their own.
    return own.find(({ size }) => size.height > 100) ?? own[0];
  };
}

/** A key event names a place on the keyboard, and on Dvorak the US place of V types K. */
function keyFinder(load: LoadLibrary): (letter: string) => number | undefined {
  const [carbon, core] = [load(framework('Carbon')), load(framework('CoreFoundation'))];
  const currentLayout = carbon.func('void *TISCopyCurrentKeyboardLayoutInputSource()');
  const propertyOf = carbon.func('void *TISGetInputSourceProperty(void *, void *)');
  const keyboardType = carbon.func('uint8_t LMGetKbdType()');
  const translate = carbon.func(
    'int32_t UCKeyTranslate(void *, uint16_t, uint16_t, uint32_t, uint32_t, uint32_t, void *, unsigned long, void *, void *)',
  );
  const layoutData = carbon.pointer('kTISPropertyUnicodeKeyLayoutData');
  const bytesOf = core.func('void *CFDataGetBytePtr(void *)');
  const release = core.func('void CFRelease(void *)');

  return (letter) => {
    const source = currentLayout();
    if (!source) return undefined;
    const data = propertyOf(source, layoutData);
    const types = (key: number): boolean => {
      const [deadKeys, length, typed] = [
        new Uint32Array(1),
        new BigUint64Array(1),
        new Uint16Array(4),
      ];
      translate(
        bytesOf(data),
        key,
        0,
        WITH_COMMAND,
        keyboardType(),
        NO_DEAD_KEYS,
        deadKeys,
        typed.length,
        length,
        typed,
      );
      return typed[0] === letter.charCodeAt(0);
    };
    const key = data ? [...Array(CHARACTER_KEY_COUNT).keys()].find(types) : undefined;
    release(source);
    return key;
  };
}
