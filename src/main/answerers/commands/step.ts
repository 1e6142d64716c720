import type { z } from 'zod';

/** What the user said, in the forms that the commands read. */
export interface Utterance {
  /** Their own words, less the politeness around them. */
  own: string;
  /** The same in lower case, with numbers in digits and no contractions or punctuation. */
  text: string;
}

/** What the commands know besides the words. It lasts for one conversation. */
export interface Context {
  now: () => Date;
  /** Where the weather is for when no place has come up. */
  home?: () => string;
  /** The last that the user named for the weather. */
  place?: string;
  units?: 'metric' | 'imperial';
  /** For "repeat that" and "copy that". */
  lastReply?: string;
}

/** Undefined when the words are not for it. */
export type Command = (said: Utterance, context: Context) => Step | undefined;

export interface SayStep {
  say: string;
  /** The tool that this is about. If it cannot be used, the user is told that instead. */
  tool?: string;
  /** It is no answer of its own, so "that" still means the reply before it. */
  isAside?: boolean;
  /** Reads the next turn ahead of any command, as the answer to a question. */
  answer?: Command;
  /** Reads the next turn if no command does. */
  otherwise?: Command;
}

export interface ToolStep {
  tool: string;
  args: Record<string, unknown>;
  tell: (result: unknown) => Step;
}

export type Step = SayStep | ToolStep;

export function call<Result>(
  tool: string,
  args: ToolStep['args'],
  schema: z.ZodType<Result>,
  tell: (result: Result) => Step,
): ToolStep {
  return {
    tool,
    args,
    tell(result) {
      const parsed = schema.safeParse(result);
      return parsed.success ? tell(parsed.data) : { say: 'I could not read that tool’s result.' };
    },
  };
}
