import { z } from 'zod';

export const KEY_PURPOSES = ['talk', 'dictate'] as const;
export type KeyPurpose = (typeof KEY_PURPOSES)[number];

export type Permission = 'accessibility' | 'microphone';

/** What macOS has not allowed yet. "restricted": the user cannot change it. */
export type MissingPermissions = Partial<Record<Permission, 'unasked' | 'denied' | 'restricted'>>;

export interface HotkeyStatus {
  /** "press-only" has no key-up, so holding acts as a toggle. */
  support: 'starting' | 'hold' | 'press-only' | 'none';
  /** Why it works less well than it should. */
  note?: string;
  /** What hears the key. */
  backEnd?: 'hook' | 'portal' | 'shortcut' | 'command';
  /** It is known to work whichever app is in front. */
  worksAnywhere?: boolean;
  /** The key that works is one that the user bound in the desktop's settings, and need not be `caps`. */
  isKeyUnknown?: boolean;
  /** The keys to press, as this keyboard labels them, or as the portal describes what it bound. */
  caps: string[];
  missingPermissions: MissingPermissions;
  /** The app that macOS lists for those: Sayso, or the terminal that started it. */
  permissionHolder?: string;
}

export type KeyedAnswer = 'allow' | 'deny';

/** The chords that answer an approval. Unless they work anywhere, a window of Sayso's must be in front. */
export type ApprovalKeyCaps = Partial<Record<KeyedAnswer, string[]>> & { worksAnywhere: boolean };

/** "away": the screen locked or the computer went to sleep, so no key-up will come. */
export type TalkKey = 'down' | 'up' | 'toggle' | 'escape' | 'away';

/** `at` is by Date.now(). A stalled page hears of a key late, and must still know when it moved. */
export interface TimedKey {
  key: TalkKey;
  at: number;
}

/** What the recorder heard. Null when it was cancelled. */
export type RecordedHotkey = { ok: true; hotkey: string } | { ok: false; error: string } | null;

export const hotkeyRequests = {
  recordHotkey: z.enum(KEY_PURPOSES).default('talk'),
  cancelHotkeyRecording: z.void(),
  /** The macOS pane where this is allowed. */
  openPermission: z.enum(['accessibility', 'microphone']),
};

export interface HotkeyReplies {
  recordHotkey: RecordedHotkey;
  cancelHotkeyRecording: undefined;
  openPermission: undefined;
}

export interface HotkeyPushes {
  onTalkKey: TimedKey;
}
