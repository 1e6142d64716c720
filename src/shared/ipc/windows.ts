import { z } from 'zod';
import type { AppState } from './app-state';
import { presenceSchema } from './presence';
import type { Saved } from './result';

export interface Announcement {
  /** Shown in the transcript. */
  label: string;
  /** Spoken word for word. */
  text: string;
}

export const windowRequests = {
  getState: z.void(),
  /** The page can now hear the hotkey and announcements. */
  ready: z.void(),
  showPresence: presenceSchema,
  showWindow: z.void(),
  showOverlay: z.boolean(),
  copyDiagnostics: z.void(),
  quit: z.void(),
  openLink: z.url({ protocol: /^https?$/ }),
  chooseFolder: z.void(),
};

export interface WindowReplies {
  getState: AppState;
  ready: undefined;
  showPresence: undefined;
  showWindow: undefined;
  showOverlay: undefined;
  copyDiagnostics: Saved;
  quit: undefined;
  openLink: undefined;
  /** Null when the user chose none. */
  chooseFolder: string | null;
}

export interface WindowPushes {
  onState: AppState;
  onAnnouncement: Announcement;
}
