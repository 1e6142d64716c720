import { z } from 'zod';

export const PAGE_NAMES = [
  'assistant',
  'hotkey',
  'audio',
  'tools',
  'knowledge',
  'privacy',
  'cost',
  'system',
] as const;
export type PageName = (typeof PAGE_NAMES)[number];

/** The parts of the Assistant page: the service or server, the live voice, and speech without it. */
const ASSISTANT_PARTS = ['general', 'voice', 'speech'] as const;

/** A place that Settings can be opened at. */
export const settingsPageSchema = z.enum([...PAGE_NAMES, ...ASSISTANT_PARTS]);
export type SettingsPage = z.infer<typeof settingsPageSchema>;

export function pageAt(place: SettingsPage): PageName {
  return PAGE_NAMES.find((name) => name === place) ?? 'assistant';
}
