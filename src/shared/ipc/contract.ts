/** Every message between main and a renderer. */
import type { RealtimeSessionCreateRequest } from 'openai/resources/realtime/realtime';
import { z } from 'zod';
import { entrySchema } from '../conversation/entries';
import { usageSchema, type DayUsage } from '../conversation/usage';
import { MAX_SAY_CHARS } from '../limits';
import type { Problem } from '../problems';
import type { Answering } from '../settings/engine-choice';
import type { ConversationSummary, OpenConversation } from '../settings/history';
import type { KnowledgeStatus } from '../settings/knowledge';
import { settingsPageSchema, type SettingsPage } from '../settings/pages';
import { OWN_SECRETS, type SecretName, type SecretStatus } from '../settings/secrets';
import { settingsSchema, type SettingName, type Settings } from '../settings/settings';
import type { SpeechStatus } from '../settings/speech';
import { soundSchema, type Sound } from '../speech/sound';
import {
  approvalAnswerSchema,
  toolCallSchema,
  type Approval,
  type Endpoint,
  type SourceStatus,
  type ToolInfo,
  type ToolOutcome,
} from '../tools/tool-call';
import { questionSchema, type AddressedEvent } from './answers';
import type { HotkeyStatus, RecordedHotkey, TalkKey } from './hotkey';
import { presenceSchema } from './presence';

export interface CallPlan {
  session: RealtimeSessionCreateRequest;
  /** Differs when something changed that a live call cannot take on, such as the voice. */
  identity: string;
}

/** What main knows, less the secrets. Sent whole on every change. */
export interface AppState {
  platform: string;
  /** With the environment's values laid over the stored ones. */
  settings: Settings;
  overridden: SettingName[];
  secrets: Partial<Record<SecretName, SecretStatus>>;
  /** Set while the keychain cannot be used. */
  keychainError?: string;
  /** What is wrong with the settings file, the environment or the tool list. */
  notices: string[];
  hotkey: HotkeyStatus;
  tools: ToolInfo[];
  sources: SourceStatus[];
  approvals: Approval[];
  /** Why the local API is not listening, although it is on. */
  localApiError?: string;
  call: CallPlan;
  knowledge: KnowledgeStatus;
  speech: SpeechStatus;
  answering: Answering;
  usage: DayUsage[];
  /** The conversation window has the focus. */
  inFront: boolean;
}

export type Saved = { ok: true } | { ok: false; error: string };

export type Result<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };

export type KeyCheck =
  | { verdict: 'refused'; problem: Problem }
  /** The key may be fine, but something else would stop a call or stopped the check. */
  | { verdict: 'doubtful'; problem: Problem }
  | { verdict: 'works' };

export type CallAnswer =
  | {
      ok: true;
      sdp: string;
      /** False when the offer could not carry the session, so it must be sent as an update. */
      configured: boolean;
    }
  | { ok: false; problem: Problem };

/** What an import would do. It holds no secret. */
export interface ImportPreview {
  format: string;
  changes: string[];
  /** The programs that Sayso would start. */
  commands: string[];
  warnings: string[];
}

export interface Announcement {
  /** Shown in the transcript. */
  label: string;
  /** Spoken word for word. */
  text: string;
}

const storage = z.enum(['keychain', 'memory']);
/** Secrets refuses a name that the settings have no use for. */
const secretName = z.custom<SecretName>((name) => typeof name === 'string');
const id = z.string().min(1).max(200);
const secret = z.string().max(8192);

export const requestSchemas = {
  getState: z.void(),
  updateSettings: settingsSchema.partial().strict(),
  openSettings: settingsPageSchema.optional(),
  checkKey: secret,
  setSecret: z.object({
    name: secretName,
    value: secret,
    storage,
  }),
  removeSecret: secretName,
  copySecret: z.enum(OWN_SECRETS),
  /** With no text, main asks for a file. */
  previewImport: z.string().optional(),
  applyImport: storage,
  exportSettings: z.void(),
  /** The page can now hear the hotkey and announcements. */
  ready: z.void(),
  newConversation: z.void(),
  currentConversation: z.void(),
  openConversation: z.object({ id, show: z.string().optional() }),
  saveEntries: z.object({ id, entries: z.array(entrySchema) }),
  listConversations: z.object({ query: z.string(), limit: z.int().positive() }),
  /** Those that have had no turn for this many days. */
  countConversations: z.int().nonnegative(),
  exportConversation: z.object({ id, format: z.enum(['markdown', 'json']) }),
  deleteConversation: id,
  deleteHistory: z.void(),
  placeCall: z.object({ id, sdp: z.string() }),
  hangUp: id,
  ask: questionSchema,
  interruptAnswer: z.void(),
  warmAnswerer: z.void(),
  listModels: z.void(),
  countUsage: usageSchema,
  showPresence: presenceSchema,
  showWindow: z.void(),
  showOverlay: z.boolean(),
  copyDiagnostics: z.void(),
  quit: z.void(),
  runTool: toolCallSchema,
  cancelTool: id,
  answerApproval: z.object({ id, answer: approvalAnswerSchema }),
  restartSource: id,
  openLink: z.url({ protocol: /^https?$/ }),
  chooseFolder: z.void(),
  recordHotkey: z.void(),
  cancelHotkeyRecording: z.void(),
  /** The macOS pane where this is allowed. */
  openPermission: z.enum(['accessibility', 'microphone']),
  reindex: z.void(),
  cancelIndexing: z.void(),
  /** Main opens only a file that it has indexed. */
  openSource: z.string().max(4096),
  transcribe: z.object({ id, sound: soundSchema }),
  synthesize: z.object({ id, text: z.string().max(MAX_SAY_CHARS) }),
  /** Stops the transcription or synthesis with this id. */
  cancelSpeech: id,
  /** A turn has begun, so the recognizer and the voice will be needed soon. */
  warmSpeech: z.void(),
  downloadSpeechModel: z.void(),
  cancelSpeechDownload: z.void(),
};

export interface Replies {
  getState: AppState;
  updateSettings: Saved;
  openSettings: undefined;
  checkKey: KeyCheck;
  setSecret: Saved;
  removeSecret: Saved;
  copySecret: Saved;
  /** Null when the user chose no file. */
  previewImport: { ok: true; preview: ImportPreview } | { ok: false; error: string } | null;
  applyImport: Saved;
  exportSettings: Saved | null;
  ready: undefined;
  newConversation: undefined;
  currentConversation: OpenConversation;
  openConversation: Saved;
  saveEntries: Saved;
  listConversations: Result<ConversationSummary[]>;
  countConversations: Result<number>;
  exportConversation: Saved | null;
  deleteConversation: Saved;
  deleteHistory: Saved;
  placeCall: CallAnswer;
  hangUp: undefined;
  ask: undefined;
  interruptAnswer: undefined;
  warmAnswerer: undefined;
  listModels: Result<string[]>;
  countUsage: undefined;
  showPresence: undefined;
  showWindow: undefined;
  showOverlay: undefined;
  copyDiagnostics: Saved;
  quit: undefined;
  runTool: ToolOutcome;
  cancelTool: undefined;
  answerApproval: undefined;
  restartSource: undefined;
  openLink: undefined;
  /** Null when the user chose none. */
  chooseFolder: string | null;
  recordHotkey: RecordedHotkey;
  cancelHotkeyRecording: undefined;
  openPermission: undefined;
  reindex: undefined;
  cancelIndexing: undefined;
  openSource: Saved;
  transcribe: Result<string>;
  synthesize: Result<Sound>;
  cancelSpeech: undefined;
  warmSpeech: undefined;
  downloadSpeechModel: undefined;
  cancelSpeechDownload: undefined;
}

/** What main sends unasked. */
export interface Pushes {
  onState: AppState;
  onTalkKey: TalkKey;
  onToolRequest: { id: string; endpoint: Endpoint };
  onAnnouncement: Announcement;
  onSettingsPage: SettingsPage;
  onConversation: OpenConversation;
  onHistoryWritten: undefined;
  onAnswer: AddressedEvent;
}

export type RequestName = keyof typeof requestSchemas;
export type Request<Name extends RequestName> = z.output<(typeof requestSchemas)[Name]>;

/** `window.sayso`. A listener stays until the function returned for it is called. */
export type Bridge = {
  [Name in RequestName]: (request: Request<Name>) => Promise<Replies[Name]>;
} & {
  [Name in keyof Pushes]: (listener: (value: Pushes[Name]) => void) => () => void;
};
