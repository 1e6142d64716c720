import { createInterface } from 'node:readline/promises';
import { messageOf, ProblemError } from '../../shared/problems';
import { openStandardInput, type StandardInput } from '../platform/standard-input';
import { UsageError } from './command-line';

let lastPrompt = Promise.resolve<string | undefined>(undefined);
let opened: StandardInput | undefined;
const standardInput = (): StandardInput => (opened ??= openStandardInput(process.platform));

/** The text that these words make, or for "-" each line of standard input. */
export function linesOf(words: string[]): AsyncIterable<string> | string[] {
  const given = words.join(' ');
  if (given.trim() === '') throw new UsageError();
  return given === '-' ? createInterface({ input: standardInput().stream }) : [given];
}

/** Results go to standard output. Waits for the write, since exiting would cut it short. */
export function print(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve()));
}

/** Text from a file or a server must not be able to move the cursor and hide a line. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function visibleLines(text: string): string {
  return text.split('\n').map(visible).join('\n');
}

export function describeError(error: unknown): string {
  if (!(error instanceof ProblemError)) return visibleLines(messageOf(error));
  const { title, advice, detail } = error.problem;
  return visibleLines(`${title}. ${advice}${detail ? ` (${detail})` : ''}`);
}

export function hasTerminal(): boolean {
  return standardInput().isTerminal;
}

/** With no terminal to ask on, the answer is no. */
export async function confirm(question: string): Promise<boolean> {
  return /^y(es)?$/i.test((await promptLine(`${question} [y/N] `))?.trim() ?? '');
}

/** Undefined when there is no terminal, or its input ends. */
export function promptLine(prompt: string): Promise<string | undefined> {
  // Every open prompt would hear the same line, so one "y" would approve all the calls of a round.
  return (lastPrompt = lastPrompt.then(() => readLine(prompt)));
}

async function readLine(prompt: string): Promise<string | undefined> {
  const { stream: input, isTerminal } = standardInput();
  if (!isTerminal || input.readableEnded) return undefined;
  // Relayed input comes in whole lines, which the console has echoed already.
  const editsLines = input === process.stdin && process.stderr.isTTY;
  const terminal = createInterface({ input, output: process.stderr, terminal: editsLines });
  const closed = new Promise<undefined>((resolve) =>
    terminal.once('close', () => resolve(undefined)),
  );
  const answer = await Promise.race([terminal.question(prompt).catch(() => undefined), closed]);
  terminal.close();
  return answer;
}
