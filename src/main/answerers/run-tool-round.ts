import { randomUUID } from 'node:crypto';
import type { ToolEntry } from '../../shared/conversation/entries';
import type { AnswerEvent } from '../../shared/ipc/answers';
import { failure, INTERRUPTED, UNDER_WAY, wantsReply } from '../../shared/tools/tool-call';
import type { Toolbox } from '../tools/toolbox';
import type { ToolRequest, ToolCallResult } from './answerer';

/** Runs the calls of one response side by side, each by its reply mode, and reports their cards. */
export function runToolRound(
  { registry, runner }: Pick<Toolbox, 'registry' | 'runner'>,
  calls: ToolRequest[],
  signal: AbortSignal,
  emit: (event: AnswerEvent) => void,
): Promise<ToolCallResult[]> {
  const tools = registry.list();
  const infoOf = (call: ToolRequest) => tools.find(({ name }) => name === call.name);
  const group = { id: randomUUID(), size: calls.filter((call) => infoOf(call)?.grouped).length };

  const run = async (request: ToolRequest): Promise<ToolCallResult> => {
    const { name } = request;
    const info = infoOf(request);
    const call = { id: randomUUID(), name, arguments: request.arguments };
    const background = info?.reply === 'background' && !signal.aborted;
    let entry: ToolEntry = { kind: 'tool', ...call, background };
    const show = (change: Partial<ToolEntry>): void =>
      emit({ type: 'entry', entry: (entry = { ...entry, ...change }) });

    show({});
    const running = signal.aborted
      ? Promise.resolve(failure('cancelled', INTERRUPTED))
      : runner.run({ ...call, group: info?.grouped ? group : undefined }, (endpoint) =>
          show({ endpoint }),
        );
    void running.then((outcome) => {
      show({ outcome });
      const isUntold = background || (signal.aborted && wantsReply(info?.reply, outcome));
      if (isUntold && outcome.status !== 'cancelled') {
        emit({ type: 'news', prompt: { kind: 'news', name, outcome }, background });
      }
    });
    if (background) return { output: UNDER_WAY, wantsReply: true };

    const outcome = await running;
    return { output: outcome.output, outcome, wantsReply: wantsReply(info?.reply, outcome) };
  };
  return Promise.all(calls.map(run));
}
