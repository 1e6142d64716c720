import type { EngineTraits } from '../conversation/engine-traits';
import type { DayUsage } from '../conversation/usage';
import type { SecretName, SecretStatus } from '../settings/secrets';
import type { SettingName, Settings } from '../settings/settings';
import type { Memory } from '../tools/memory';
import type { CallUpdate } from '../tools/question';
import type { Timer } from '../tools/timer';
import type { Approval, SourceStatus, ToolInfo } from '../tools/tool-call';
import type { DictationStatus } from './dictation';
import type { ApprovalKeyCaps, HotkeyStatus } from './hotkey';
import type { KnowledgeStatus } from './knowledge';
import type { SessionPlan } from './realtime';
import type { SpeechStatus } from './speech';

/** What main knows, less the secrets. Sent whole on every change. */
export interface AppState {
  platform: string;
  /** With the environment's values laid over the stored ones. */
  settings: Settings;
  /** Why nothing is sent or saved until the user has decided what to do. */
  unreadableSettings?: string;
  overridden: SettingName[];
  secrets: Partial<Record<SecretName, SecretStatus>>;
  /** Set while the keychain cannot be used. */
  keychainError?: string;
  /** What is wrong with the settings file, the environment or the tool list. */
  notices: string[];
  hotkey: HotkeyStatus;
  /** Absent while dictation has no key. */
  dictationKey?: HotkeyStatus;
  dictation: DictationStatus;
  tools: ToolInfo[];
  sources: SourceStatus[];
  approvals: Approval[];
  callUpdates: CallUpdate[];
  timers: Timer[];
  memories: Memory[];
  approvalKeys: ApprovalKeyCaps;
  /** False where it would take the focus from the app in front. */
  canShowOverlay: boolean;
  /** Why the local API is not listening, although it is on. */
  localApiError?: string;
  /** Why this copy cannot start at login. */
  loginObstacle?: string;
  sessionPlan: SessionPlan;
  knowledge: KnowledgeStatus;
  speech: SpeechStatus;
  /** Why speech is being found by its level, and not by the model. */
  voiceActivityError?: string;
  /** Of the engine that answers now. */
  traits: EngineTraits;
  usage: DayUsage[];
  /** The conversation window has the focus. */
  inFront: boolean;
}
