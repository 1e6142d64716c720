/** How Sayso sits on the desktop, and which devices it uses. */
import { z } from 'zod';
import { line } from './fields';

export const desktopSettings = z.object({
  /** The user chose to go on without a key, so the first-run screen stays away. */
  withoutKey: z.boolean(),
  /** A choice on the first-run screen has been saved, and the screen has not been left. */
  isFirstRunOpen: z.boolean(),
  startAtLogin: z.boolean(),
  overlay: z.boolean(),
  sounds: z.boolean(),
  /** Answers come as text only. */
  muted: z.boolean(),
  /** The tool panel, and its share of the window's width. */
  showsPanel: z.boolean(),
  panelPercent: z.number().min(0).max(100),
  /** Several lines may be typed into an editor or a web page that has a terminal in it. */
  linesNearTerminals: z.boolean(),
  /** Devices go by their labels, which outlast a replugging. Empty is the system's default. */
  microphone: line,
  speakers: line,
  /** How long the microphone stays open after a turn, so that a follow-up starts at once. */
  warmSeconds: z.coerce.number().int().min(0).max(3600),
});

export const DESKTOP_DEFAULTS: z.infer<typeof desktopSettings> = {
  withoutKey: false,
  isFirstRunOpen: false,
  startAtLogin: false,
  overlay: true,
  sounds: false,
  muted: false,
  showsPanel: true,
  panelPercent: 38,
  linesNearTerminals: false,
  microphone: '',
  speakers: '',
  warmSeconds: 20,
};
