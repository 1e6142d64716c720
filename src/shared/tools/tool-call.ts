import { z } from 'zod';
import { pictureSchema } from '../conversation/parts';
import type { ToolOptions } from '../settings/tools';

/** "ask-some" is a default only: the tool asks for the calls that change or reveal something. */
export type Policy = NonNullable<ToolOptions['policy']> | 'ask-some';

/** The `source` of Sayso's own tools. */
export const BUILT_IN = 'Built in';

export interface ToolInfo {
  name: string;
  /** What the user sees. The model is given the name. */
  title: string;
  description: string;
  /** JSON Schema. */
  parameters: Record<string, unknown>;
  /** The model is offered it: it is not off, and nothing is missing. */
  enabled: boolean;
  /** The names of the settings it still needs, what the system lacks for it, or "room" when the tool list is full. */
  missing: string[];
  /** Where it comes from, in words. */
  source: string;
  policy: Policy;
  defaultPolicy: Policy;
  timeoutSeconds: number;
  reply: NonNullable<ToolOptions['reply']>;
  /** Its calls from one response start together, as a group. */
  grouped: boolean;
  view?: string;
}

/** How a Flowise chatflow or an MCP server is doing. */
export interface SourceStatus {
  id: string;
  state: 'off' | 'starting' | 'ready' | 'failed';
  toolCount: number;
  /** Why it failed, or what is amiss although it is ready. */
  error?: string;
  /** "waiting" while the browser is open. */
  signIn?: 'needed' | 'waiting';
  isSignedIn?: boolean;
  /** The end of what it wrote to standard error. */
  log?: string;
}

export const toolCallSchema = z.object({
  /** Sayso's own id for this run: the service's ids are unique only within one call. */
  id: z.string().min(1).max(200),
  name: z.string(),
  /** Exactly as the model wrote them, which need not be valid JSON. */
  arguments: z.string(),
  /** A model made it, in answer to the user's latest turn. */
  isInTurn: z.boolean().optional(),
  group: z.object({ id: z.string(), size: z.int().positive() }).optional(),
  /** The user's latest message, as the engine has it. The model has no say in it. */
  userWords: z.string().optional(),
});
export type ToolCall = z.infer<typeof toolCallSchema>;

/** A call that waits for the user's word. */
export interface Approval {
  id: string;
  name: string;
  /** What the tool will be run with, as JSON. */
  arguments: string;
  /** What it would do, as in "read your clipboard". */
  intent?: string;
  /** Where the call goes. */
  target?: string;
  /** No policy lets such a call through, so "Always" does not apply to it. */
  asksEachTime?: true;
}

export const approvalAnswerSchema = z.enum(['once', 'always', 'deny']);
export type ApprovalAnswer = z.infer<typeof approvalAnswerSchema>;

export const endpointSchema = z.object({ method: z.string(), url: z.string() });
export type HttpEndpoint = z.infer<typeof endpointSchema>;

const failureStatus = z.enum(['failed', 'cancelled', 'denied']);
type FailureStatus = z.infer<typeof failureStatus>;

/** `output` is what the model is told. A `result` with a long number in it is held as JSON text. */
const ended = { output: z.string(), durationMs: z.number() };
export const toolOutcomeSchema = z.discriminatedUnion('status', [
  z.object({
    ...ended,
    status: z.literal('done'),
    result: z.unknown(),
    truncated: z.boolean(),
    /** Data URLs. They reach the model and the card, and are never stored. */
    pictures: z.array(pictureSchema).optional(),
  }),
  z.object({ ...ended, status: failureStatus, error: z.string() }),
]);
export type ToolOutcome = z.infer<typeof toolOutcomeSchema>;

export function failure(status: FailureStatus, error: string, durationMs = 0): ToolOutcome {
  return { status, error, output: JSON.stringify({ error }), durationMs };
}
