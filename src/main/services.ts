import type { Usage } from '../shared/conversation/usage';
import type { SecretName } from '../shared/settings/secrets';
import type { Settings } from '../shared/settings/settings';
import type { Memory } from '../shared/tools/memory';
import type { FrontApp } from './front-app/front-app';
import type { Http, HttpTransport } from './net/http';
import type { DesktopAccess } from './platform/desktop-access';
import type { AppWindow } from './platform/windowing/window-system';
import type { JsonStorage } from './settings/json-storage';
import type { StartWorker } from './workers/worker';

export interface Desktop {
  readClipboard: () => Promise<string>;
  writeClipboard: (text: string) => Promise<void>;
  openUrl: (url: string) => Promise<void>;
  /** A PNG or JPEG file's bytes, as a data URL that is small enough to send to a model. */
  fitPicture: (bytes: Buffer) => Promise<string>;
}

/** Each gives a data URL that is small enough to send, with none of Sayso's own windows in it. */
export interface ScreenCapture {
  window(window: AppWindow, signal: AbortSignal): Promise<string>;
  display(signal: AbortSignal): Promise<string>;
  /** On Wayland, where the desktop asks the user what to share. */
  chosen(signal: AbortSignal): Promise<string>;
}

/** All that a feature in main may reach outside itself. Tests pass their own. */
export interface Services {
  /** The folder for the user's files. */
  profile: string;
  /** A JSON file of this name in the profile folder. */
  file: (name: string) => JsonStorage;
  settings: () => Settings;
  secret: (name: SecretName) => Promise<string | undefined>;
  /** Blanks out secrets, in text that a server may have echoed one into. */
  redact: (text: string) => string;
  http: Http;
  /** For `follow`, where a reply is streamed or is not text. */
  transport: HttpTransport;
  /** `check` throws once the daily cap is reached. */
  spending: { check: () => void; add: (usage: Usage) => void };
  startWorker: StartWorker;
  desktop: Desktop;
  desktopAccess: DesktopAccess;
  frontApp: FrontApp;
  screen: ScreenCapture;
  now: () => Date;
  /** What the user has asked Sayso to remember. */
  remembered: () => Memory[];
  /** The id of the open conversation, as back ends know it. */
  conversationId: () => string;
}

/** The services that Electron supplies. The others are made from these. */
export type SystemServices = Pick<
  Services,
  'profile' | 'transport' | 'startWorker' | 'desktop' | 'desktopAccess' | 'frontApp' | 'screen'
>;
