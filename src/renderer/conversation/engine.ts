import type { Part } from '../../shared/conversation/parts';
import type { Problem } from '../../shared/problems';
import type { Signal } from '../../shared/signal';
import type { CapturedAudio, Intake } from '../capture/messages';

/** What an engine is doing. These are separate facts: audio plays on after generating ends. */
export interface Activity {
  /** To a service. An engine that needs none leaves it closed. */
  link: 'closed' | 'connecting' | 'open';
  /** How it takes the microphone's sound, and whether it can just now. */
  intake: Intake;
  isReceiving: boolean;
  /** Says, quietly, that the link is not the usual one. */
  linkNote?: string;
  /** Speech has been found. Only in hands-free mode. */
  hearing: boolean;
  thinking: boolean;
  /** The part of thinking in which speech is turned into text, where that is a step of its own. */
  recognizing?: boolean;
  usingTool: boolean;
  speaking: boolean;
}

export const INACTIVE: Activity = {
  link: 'closed',
  intake: 'none',
  isReceiving: false,
  hearing: false,
  thinking: false,
  usingTool: false,
  speaking: false,
};

export function isBusy({ hearing, thinking, usingTool, speaking }: Activity): boolean {
  return hearing || thinking || usingTool || speaking;
}

export type EngineReport =
  | { type: 'activity'; activity: Activity }
  /** The service has the committed audio, so it need not be kept. */
  | { type: 'acknowledged' }
  /** What was sent before a `restartInput` has been forgotten. */
  | { type: 'input-cleared' }
  /** A session was ended between turns, because it was old or new settings need a new one. */
  | { type: 'retired' }
  /** A working link was lost. */
  | { type: 'dropped'; during: Activity }
  /** No link could be made. */
  | { type: 'failed'; problem: Problem; replyOwed: boolean }
  /** Something went wrong, but the link is still up. */
  | { type: 'problem'; problem: Problem; replyOwed: boolean };

/** Whatever answers the user. It writes both sides to the transcript. */
export interface Engine {
  readonly reports: Signal<EngineReport>;
  connect(): void;
  /** The user has the floor: stops the reply, and starts no other until `closeTurn`. */
  openTurn(): void;
  closeTurn(): void;
  /** Forgets the audio that was sent since the last commit. */
  clearInput(): void;
  /** The audio will come again from its start. `isCostly`: a faster way to send it would be worth having. */
  restartInput?(isCostly: boolean): void;
  hear(audio: CapturedAudio): void;
  /** The audio sent so far is a turn, to be answered. */
  commit(): void;
  send(parts: Part[]): void;
  /** Says this aloud, word for word, at the next quiet moment. */
  say(text: string): void;
  /** Stops the reply and the tools it waits for, and asks for no other. */
  cancel(): void;
  /** Asks again for the reply that a problem got in the way of. */
  retry(): void;
  /** The link can no longer be trusted, as after a sleep, and is given up once it is quiet. */
  rest(): void;
  /** Also stops background tools, and forgets what was still to be said. */
  hangUp(): void;
}
