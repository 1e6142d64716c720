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
  pressAtLaunch: z.void(),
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
  /** How to open the microphone, if the talk key is waiting for the page to be ready. */
  pressAtLaunch: { microphone: string; streams: boolean } | null;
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
