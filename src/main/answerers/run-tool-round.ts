import { randomUUID } from 'node:crypto';
import type { ToolEntry } from '../../shared/conversation/entries';
import { ToolRound, type ToolCallResult } from '../../shared/conversation/tool-round';
import type { AnswerEvent } from '../../shared/ipc/answers';
import type { Toolbox } from '../tools/toolbox';
import type { ToolRequest } from './answerer';

export interface TurnSignals {
  /** The user has taken the floor. Calls that have started run on. */
  interrupted: AbortSignal;
  /** There is a newer question, which must not wait for this one's calls. */
  superseded: AbortSignal;
}

/** Puts an answerer's calls through a tool round, and reports their cards as events. */
export async function runToolRound(
  { registry, runner }: Pick<Toolbox, 'registry' | 'runner'>,
  requests: ToolRequest[],
  { interrupted, superseded }: TurnSignals,
  emit: (event: AnswerEvent) => void,
  userWords?: string,
): Promise<ToolCallResult[]> {
  const tools = registry.list();
  const cards = new Map<string, ToolEntry>();
  const show = (id: string, change: Partial<ToolEntry>): void => {
    const card = cards.get(id);
    if (card) emit({ type: 'entry', entry: { ...Object.assign(card, change) } });
  };
  const round = new ToolRound({
    describe: (name) => tools.find((tool) => tool.name === name),
    run: (call) => runner.run({ ...call, userWords }, (endpoint) => show(call.id, { endpoint })),
    show,
    isAbandoned: () => interrupted.aborted,
    onEnded: (result) => result && emit({ type: 'late-result', result }),
  });

  const results = requests.map(({ name, arguments: written }) => {
    const call = { id: randomUUID(), name, arguments: written };
    cards.set(call.id, { kind: 'tool', ...call, background: false });
    show(call.id, {});
    return new Promise<ToolCallResult>((answer) => round.add(call, answer, interrupted.aborted));
  });
  round.seal(interrupted.aborted);
  const stopWaiting = (): void => round.moveToBackground();
  superseded.addEventListener('abort', stopWaiting);
  return Promise.all(results).finally(() => superseded.removeEventListener('abort', stopWaiting));
}
