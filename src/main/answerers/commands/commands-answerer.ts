import type { Entry } from '../../../shared/conversation/entries';
import { textOf } from '../../../shared/conversation/parts';
import type { ToolOutcome } from '../../../shared/tools/tool-call';
import type { Answerer, AnswerTurn } from '../answerer';
import { abilities, INTRODUCTION, NOT_A_COMMAND, whyUnusable } from './abilities';
import type { ToolStep, Context, SayStep, Step } from './step';

/** Loads the libraries, which the first request would otherwise wait for. */
export async function warmUp(): Promise<void> {
  const { understand } = await import('./understand');
  // Their patterns are compiled on first use.
  understand('what is the date in Oslo on the first of May in two years', {
    now: () => new Date(),
  });
  const { calculate } = await import('../../tools/builtin/calculate');
  calculate('1 km to m');
}

/** Answers with no model: it matches a request to a tool, or says that it cannot. */
export class CommandsAnswerer implements Answerer {
  private readonly context: Context;
  private last?: SayStep;
  /** The calls that went to the background. Each knows how to word its result. */
  private waiting: ToolStep[] = [];

  constructor(now: () => Date = () => new Date(), home?: () => string, earlier: Entry[] = []) {
    const lastReply = earlier.findLast((entry) => entry.kind === 'assistant')?.text;
    this.context = { now, home, lastReply };
  }

  async answer(turn: AnswerTurn): Promise<void> {
    const { prompt, tools, signal } = turn;
    if (prompt.kind === 'late-result')
      return this.reply(this.describeLateResult(prompt.name, prompt.outcome), turn);

    const { understand } = await import('./understand');
    const step = understand(textOf(prompt.parts), this.context, this.last);
    this.last = undefined;
    if (signal.aborted) return;
    turn.log({ type: 'commands.match', tool: typeof step === 'object' ? step.tool : undefined });
    if (typeof step === 'object') return this.follow(step, turn);
    this.reply(`${step === 'help' ? INTRODUCTION : NOT_A_COMMAND} ${abilities(tools)}`, turn);
  }

  /** A tool's failure is an answer here, so a rejection can only come before any tool has run. */
  retry(turn: AnswerTurn): Promise<void> {
    return this.answer(turn);
  }

  private async follow(step: Step, turn: AnswerTurn): Promise<void> {
    const obstacle = step.tool && whyUnusable(step.tool, turn.tools);
    if (obstacle) return this.reply(obstacle, turn);
    if ('say' in step) {
      this.last = step;
      return step.isAside ? turn.say(step.say) : this.reply(step.say, turn);
    }
    const [result] = await turn.runTools([
      { name: step.tool, arguments: JSON.stringify(step.args) },
    ]);
    if (result && !result.outcome) this.waiting.push(step);
    if (turn.signal.aborted || !result?.wantsReply) return;
    if (!result.outcome) return turn.say('I’ve started on that, and will tell you when it’s done.');
    return this.follow(told(step, result.outcome), turn);
  }

  private reply(text: string, turn: AnswerTurn): void {
    this.context.lastReply = text;
    turn.say(text);
  }

  private describeLateResult(name: string, outcome: ToolOutcome): string {
    const [call, another] = this.waiting.filter(({ tool }) => tool === name);
    this.waiting = this.waiting.filter(({ tool }) => tool !== name);
    // With two under way there is no telling which of them this is.
    const step = call && !another ? told(call, outcome) : undefined;
    if (step && 'say' in step) return step.say;
    if (step)
      return 'That takes a second step, which I can’t take while the tool runs in the background. Change that in Settings, under Tools.';
    const tool = `The ${name.replaceAll('_', ' ')} tool`;
    return outcome.status === 'done'
      ? `${tool} has finished. Its result is in the tool panel.`
      : `${tool} did not finish. ${outcome.error}`;
  }
}

function told(call: ToolStep, outcome: ToolOutcome): Step {
  if (outcome.status === 'done') return call.tell(outcome.result);
  return { say: outcome.status === 'failed' ? outcome.error : 'All right, I didn’t do that.' };
}
