/** Every message between main and a renderer, gathered from each feature's file. */
import type { z } from 'zod';
import { answerRequests, type AnswerReplies, type AnswerPushes } from './answers';
import { dictationRequests, type DictationPushes, type DictationReplies } from './dictation';
import { doctorRequests, type DoctorReplies } from './doctor';
import { historyRequests, type HistoryReplies, type HistoryPushes } from './history';
import { hotkeyRequests, type HotkeyReplies, type HotkeyPushes } from './hotkey';
import { knowledgeRequests, type KnowledgeReplies } from './knowledge';
import { otherAppRequests, type OtherAppReplies } from './other-apps';
import { realtimeRequests, type RealtimePushes, type RealtimeReplies } from './realtime';
import { settingsRequests, type SettingsReplies, type SettingsPushes } from './settings';
import { speechRequests, type SpeechReplies } from './speech';
import { toolRequests, type ToolReplies, type ToolPushes } from './tools';
import { windowRequests, type WindowReplies, type WindowPushes } from './windows';

export const requestSchemas = {
  ...settingsRequests,
  ...historyRequests,
  ...realtimeRequests,
  ...answerRequests,
  ...toolRequests,
  ...otherAppRequests,
  ...hotkeyRequests,
  ...knowledgeRequests,
  ...speechRequests,
  ...dictationRequests,
  ...doctorRequests,
  ...windowRequests,
};

export type Replies = SettingsReplies &
  HistoryReplies &
  RealtimeReplies &
  AnswerReplies &
  ToolReplies &
  OtherAppReplies &
  HotkeyReplies &
  KnowledgeReplies &
  SpeechReplies &
  DictationReplies &
  DoctorReplies &
  WindowReplies;

/** What main sends unasked. */
export type Pushes = RealtimePushes &
  SettingsPushes &
  HistoryPushes &
  AnswerPushes &
  ToolPushes &
  HotkeyPushes &
  DictationPushes &
  WindowPushes;

export type RequestName = keyof typeof requestSchemas;
export type Request<Name extends RequestName> = z.output<(typeof requestSchemas)[Name]>;

/** `window.sayso`. A listener stays until the function returned for it is called. */
export type Bridge = {
  [Name in RequestName]: (request: Request<Name>) => Promise<Replies[Name]>;
} & {
  [Name in keyof Pushes]: (listener: (value: Pushes[Name]) => void) => () => void;
};
