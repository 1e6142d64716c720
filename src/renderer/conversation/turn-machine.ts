import { TALK_MODES } from '../../shared/conversation/talk-modes';
import { TAP_MS } from '../../shared/limits';
import type { TalkMode } from '../../shared/settings/settings';

/** Whether a lost link may still be made again without asking. It is, once per turn. */
type LinkHealth = 'intact' | 'reconnected' | 'failed';

/** `unacknowledged`: a commit, of this take or the one before, has not been confirmed yet. */
export type TurnState =
  | { state: 'idle' }
  /** `latched`: a second press ends it, rather than the release. */
  | {
      state: 'recording';
      latched: boolean;
      since: number;
      link: LinkHealth;
      unacknowledged: boolean;
    }
  /** The key is up, and the service does not have all of the turn yet. */
  | { state: 'sending'; committed: boolean; link: LinkHealth; unacknowledged: boolean }
  /** There was no link to send it on. It is kept until a retry or the next turn. */
  | { state: 'unsent' }
  /** Hands-free: the microphone is open, and turns are found in what it hears. */
  | { state: 'streaming'; link: LinkHealth };

export type TurnEvent =
  | { type: 'press'; mode: TalkMode; at: number; speaking: boolean }
  | { type: 'release'; at: number }
  /** Listening must end: the time is up, the microphone is gone, or the mode changed. */
  | { type: 'stop' }
  /** The user has left, so what they were in the middle of saying is dropped. */
  | { type: 'away' }
  /** `busy`: speech or a reply is under way. */
  | { type: 'cancel'; busy: boolean }
  | { type: 'typed' | 'retry' }
  | { type: 'drained' | 'silent' }
  | { type: 'acknowledged' | 'dropped' | 'failed' | 'retired' };

const AUDIO_EFFECTS = [
  'record',
  'finish',
  'abandon',
  'stream',
  'discard',
  'release-audio',
] as const;
export type AudioEffect = (typeof AUDIO_EFFECTS)[number];

export function isAudioEffect(effect: Effect): effect is AudioEffect {
  return AUDIO_EFFECTS.some((each) => each === effect);
}

export type Effect =
  | AudioEffect
  | 'connect'
  | 'open-turn'
  | 'close-turn'
  | 'clear-input'
  | 'commit'
  | 'cancel-reply'
  | 'retry-reply'
  | 'report-drop';

type Transition = [TurnState, ...Effect[]];

export const IDLE: TurnState = { state: 'idle' };

/** Owns the user's turn, whatever starts it. Pure: gives the next state, then what to do, in order. */
export function advance(turn: TurnState, event: TurnEvent): Transition {
  switch (event.type) {
    case 'press':
      return press(turn, event);
    case 'release':
      return turn.state === 'recording' && !turn.latched ? endTake(turn, event.at) : [turn];
    case 'stop':
      if (turn.state === 'streaming') return [IDLE, 'finish'];
      return turn.state === 'recording' ? endTake(turn, Infinity) : [turn];
    case 'away':
      if (turn.state === 'recording') return advance(turn, { type: 'cancel', busy: false });
      return turn.state === 'streaming' ? [IDLE, 'discard', 'clear-input'] : [turn];
    case 'cancel':
      if (turn.state === 'streaming' && event.busy) {
        return [turn, 'cancel-reply', 'discard', 'clear-input', 'stream'];
      }
      return [IDLE, 'cancel-reply', 'discard', 'clear-input', 'close-turn'];
    case 'typed':
      // The message makes a new attempt at the link.
      if (turn.state === 'recording') return [{ ...turn, link: 'intact' }];
      return turn.state === 'unsent' ? [IDLE, 'discard'] : [turn];
    case 'retry':
      if (turn.state === 'unsent') return [sending('intact'), 'retry-reply', 'open-turn'];
      if (turn.state === 'recording') return [{ ...turn, link: 'intact' }, 'connect'];
      return [turn, 'retry-reply'];

    case 'drained':
      if (turn.state === 'sending')
        return [{ ...turn, committed: true, unacknowledged: true }, 'commit', 'close-turn'];
      // The next press crossed with this report. The reply waits for that take too.
      return turn.state === 'recording' ? [{ ...turn, unacknowledged: true }, 'commit'] : [turn];
    case 'silent':
      if (turn.state !== 'sending' && turn.state !== 'unsent') return [turn];
      if (turn.state === 'sending' && turn.unacknowledged) {
        return [{ ...turn, committed: true }, 'clear-input', 'close-turn'];
      }
      return [IDLE, 'clear-input', 'close-turn'];

    case 'acknowledged':
      return [acknowledge(turn), 'release-audio'];
    case 'retired':
      return turn.state === 'streaming' ? [turn, 'connect'] : [turn];
    case 'dropped':
      // With the microphone off, the rest of a stream must not surface in some later session.
      if (turn.state === 'idle') return [turn, 'discard'];
      if (turn.state === 'unsent') return [turn];
      if (turn.link !== 'intact') return [...fail(turn), 'report-drop'];
      if (turn.state === 'sending') return [sending('reconnected'), 'open-turn'];
      if (turn.state === 'streaming') return [{ ...turn, link: 'reconnected' }, 'connect'];
      return [{ ...turn, link: 'reconnected', unacknowledged: false }, 'connect'];
    case 'failed':
      return fail(turn);
  }
}

function press(
  turn: TurnState,
  { mode, at, speaking }: Extract<TurnEvent, { type: 'press' }>,
): Transition {
  if (turn.state === 'streaming') {
    // An answer that is not yet being spoken is still wanted.
    return speaking ? [IDLE, 'finish', 'open-turn', 'close-turn'] : [IDLE, 'finish'];
  }
  if (turn.state === 'recording') return turn.latched ? endTake(turn, at) : [turn];
  if (TALK_MODES[mode].streams) {
    return [{ state: 'streaming', link: 'intact' }, 'stream', 'open-turn', 'close-turn'];
  }

  const recording: TurnState = {
    state: 'recording',
    latched: TALK_MODES[mode].latches,
    since: at,
    link: 'intact',
    unacknowledged: turn.state === 'sending' && turn.unacknowledged,
  };
  // An afterthought joins the turn that is still on its way.
  if (turn.state === 'sending' && !turn.committed) return [recording, 'record'];
  const stale: Effect[] = turn.state === 'unsent' ? ['discard'] : [];
  return [recording, ...stale, 'record', 'open-turn', 'clear-input'];
}

function endTake(turn: Extract<TurnState, { state: 'recording' }>, at: number): Transition {
  const end = at - turn.since < TAP_MS ? 'abandon' : 'finish';
  return turn.link === 'failed'
    ? [{ state: 'unsent' }, end, 'close-turn']
    : [sending(turn.link, turn.unacknowledged), end];
}

function fail(turn: TurnState): Transition {
  switch (turn.state) {
    case 'recording':
      return [{ ...turn, link: 'failed' }];
    case 'sending':
      return [{ state: 'unsent' }, 'close-turn'];
    case 'streaming':
    case 'idle':
      return [IDLE, 'discard'];
    case 'unsent':
      return [turn];
  }
}

function acknowledge(turn: TurnState): TurnState {
  if (turn.state === 'streaming') return { ...turn, link: 'intact' };
  if (turn.state === 'sending' && turn.committed) return IDLE;
  return 'unacknowledged' in turn ? { ...turn, unacknowledged: false } : turn;
}

function sending(link: LinkHealth, unacknowledged = false): TurnState {
  return { state: 'sending', committed: false, link, unacknowledged };
}
