/** Where a conversation stands, and what follows from that. */
import type { Entry } from '../../shared/conversation/entries';
import type { Status } from '../../shared/ipc/presence';
import { problem, type Problem } from '../../shared/problems';
import { explainSilence } from '../capture/explain-silence';
import { isBusy, type Activity } from './engine';
import type { TurnState } from './turn-machine';

export interface ConversationState {
  turn: TurnState;
  activity: Activity;
  /** "live" once its samples arrive. */
  microphone: 'closed' | 'open' | 'live';
  level: number;
  /** `replyOwed`: a retry would bring an answer. */
  trouble?: { problem: Problem; replyOwed: boolean };
  /** Why the last turn sent nothing. */
  heardNothing?: string;
}

/** The one word for where things stand. */
export function statusOf({ turn, activity, microphone }: ConversationState): Status {
  const listening = microphone === 'live' ? 'listening' : 'opening';
  // Words are being kept even while there is no link yet.
  if (turn.state === 'recording') return listening;
  if (activity.hearing) return 'hearing';
  if (activity.speaking) return 'speaking';
  if (activity.usingTool) return 'tool';
  if (activity.thinking || turn.state === 'sending') {
    return activity.link === 'connecting' ? 'connecting' : 'thinking';
  }
  return turn.state === 'streaming' ? listening : 'ready';
}

export function isListening({ state }: TurnState): boolean {
  return state === 'recording' || state === 'streaming';
}

export function listensIdly({ turn, activity }: ConversationState): boolean {
  return turn.state === 'streaming' && !isBusy(activity);
}

export function isUnderWay({ turn, activity }: ConversationState): boolean {
  return turn.state === 'recording' || turn.state === 'sending' || isBusy(activity);
}

/** For a turn with no speech in it, whose highest level was `loudest`. */
export function explainEmptyTurn(
  { microphone }: ConversationState,
  name: string,
  loudest: number,
): string {
  const nothing = 'No speech was heard, so nothing was sent';
  const cause = microphone === 'live' && explainSilence(name, loudest);
  return cause ? `${nothing}. ${cause}` : nothing;
}

/** Undefined when the lost link costs the user nothing. */
export function explainDrop(
  { state }: TurnState,
  during: Activity,
  entries: readonly Entry[],
): ConversationState['trouble'] {
  // A turn that is still being spoken or sent goes out again by itself.
  const isResent =
    ['recording', 'sending'].includes(state) || (state === 'streaming' && during.hearing);
  if (isResent || !isBusy(during)) return undefined;

  // Without its transcript, a new session cannot be told what was asked.
  const question = entries.findLast((entry) => entry.kind === 'user');
  const replyOwed = question?.state === 'done' && !during.hearing;
  return { problem: problem(replyOwed ? 'dropped' : 'dropped-unheard'), replyOwed };
}

/** In hands-free mode the listening goes on, and each stretch of speech is a turn. */
export function beginsTurn(state: ConversationState, before: ConversationState): boolean {
  if (state.turn.state === 'streaming' && state.activity.hearing) return !before.activity.hearing;
  return isListening(state.turn) && !isListening(before.turn);
}
