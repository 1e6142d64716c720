import type { ToolCallResult } from '../../shared/conversation/tool-round';
import type { Tokens } from '../../shared/conversation/usage';
import type { Prompt } from '../../shared/ipc/answers';
import type { ToolInfo } from '../../shared/tools/tool-call';

export type { Prompt };

export interface ToolRequest {
  name: string;
  /** JSON, or whatever the model wrote instead. The runner refuses what it cannot parse. */
  arguments: string;
}

/** One turn, as an answerer sees it. */
export interface AnswerTurn {
  prompt: Prompt;
  /** Every tool. Only those that are `enabled` may be offered or called. */
  tools: ToolInfo[];
  /** Aborted when the user interrupts. */
  signal: AbortSignal;
  /** Adds to the reply, which is shown and spoken as it comes. */
  say: (text: string) => void;
  /** Adds a line from Sayso to the transcript, which is not spoken. */
  note: (label: string, text: string) => void;
  /** Runs the calls side by side. Never rejects: each has a result, in order, even after an abort. */
  runTools: (calls: ToolRequest[]) => Promise<ToolCallResult[]>;
  /** A line for the event log. */
  log: (event: { type: string } & Record<string, unknown>) => void;
  count: (model: string, tokens: Tokens) => void;
}

/** Answers the turns of one conversation, one at a time, and remembers them. */
export interface Answerer {
  /** Resolves when the reply is whole or was interrupted. Rejects with a ProblemError. */
  answer(turn: AnswerTurn): Promise<void>;
  /** Answers the last prompt again after a rejection, without running any tool a second time. */
  retry(turn: AnswerTurn): Promise<void>;
}
