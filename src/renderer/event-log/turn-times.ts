/** Where the time of each turn went, from the end of the question. Time spent speaking is no wait. */
import { createStore } from 'zustand/vanilla';
import type { Conversation } from '../conversation/conversation';
import type { ConversationState } from '../conversation/conversation-state';

export const STAGE_LABELS = {
  connecting: 'Connecting',
  sending: 'Sending',
  recognizing: 'Recognizing',
  model: 'Model',
  tools: 'Tools',
  voice: 'Voice',
};
export type Stage = keyof typeof STAGE_LABELS;

export const MAX_TIMED_TURNS = 50;

export interface TurnTime {
  key: number;
  at: Date;
  /** In milliseconds. */
  stages: Partial<Record<Stage, number>>;
  /** Absent while nothing has been said aloud. */
  firstSoundMs?: number;
}

/** Newest first. */
export const turnTimes = createStore<{ turns: TurnTime[] }>(() => ({ turns: [] }));

export function timeTurns({ store, transcript }: Pick<Conversation, 'store' | 'transcript'>): void {
  let open: { time: TurnTime; began: number; doing: Stage | 'speaking'; since: number } | undefined;
  let hasReplyText = false;
  let count = 0;

  const follow = (): void => {
    const state = store.getState();
    if (state.activity.usingTool) hasReplyText = false;
    const doing = stageOf(state, hasReplyText);
    if (doing === open?.doing) return;
    const now = performance.now();
    if (open) {
      const { time, began, since } = open;
      const stages = { ...time.stages };
      if (open.doing !== 'speaking') stages[open.doing] = (stages[open.doing] ?? 0) + now - since;
      const firstSoundMs = time.firstSoundMs ?? (doing === 'speaking' ? now - began : undefined);
      open.time = { ...time, stages, firstSoundMs };
      // A hold with no speech in it was no turn.
      if (Object.keys(stages).some((stage) => !['connecting', 'sending'].includes(stage)))
        show(open.time);
    }
    if (!doing) hasReplyText = false;
    const turn = open ?? { time: { key: ++count, at: new Date(), stages: {} }, began: now };
    open = doing && { ...turn, doing, since: now };
  };
  store.subscribe(follow);
  transcript.written.listen(({ entry }) => {
    if (!open || hasReplyText || entry.kind !== 'assistant') return;
    hasReplyText = true;
    follow();
  });
}

function stageOf(
  { turn, activity }: ConversationState,
  hasReplyText: boolean,
): Stage | 'speaking' | undefined {
  if (turn.state === 'recording' || activity.hearing) return undefined;
  if (activity.speaking) return 'speaking';
  if (activity.usingTool) return 'tools';
  if (!activity.thinking && turn.state !== 'sending') return undefined;
  if (activity.link === 'connecting') return 'connecting';
  if (turn.state === 'sending' && !turn.committed) return 'sending';
  if (activity.recognizing) return 'recognizing';
  return hasReplyText ? 'voice' : 'model';
}

function show(time: TurnTime): void {
  turnTimes.setState(({ turns }) => ({
    turns: [time, ...turns.filter(({ key }) => key !== time.key)].slice(0, MAX_TIMED_TURNS),
  }));
}
