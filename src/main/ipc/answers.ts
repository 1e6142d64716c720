import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { Pipeline } from '../answerers/answer-loop';
import { chooseAnswerer } from '../answerers/choose-answerer';
import type { Core } from '../app/core';
import { push } from '../desktop/windows';
import { attempt, handle } from './handle';

export function handlePipeline({ surroundings, toolbox, spending }: Core): Pipeline {
  const choose = () => chooseAnswerer(surroundings, () => spending.check());
  const pipeline = new Pipeline({ choose, toolbox, count: (usage) => spending.add(usage) });

  handle('ask', (question, sender) => {
    const address = { question: question.id, thread: question.thread };
    void pipeline.ask(question, (event) => push(sender, 'onAnswer', { ...event, ...address }));
  });
  handle('interruptAnswer', () => pipeline.interrupt());
  handle('warmAnswerer', async () => {
    if ((await choose()).identity !== 'commands') return;
    await (await import('../answerers/commands/commands-answerer')).warmUp();
  });
  handle('listModels', () =>
    attempt(async () => {
      const { listModels } = await import('../answerers/responses/models');
      return listModels(surroundings, AbortSignal.timeout(CONNECT_TIMEOUT_MS));
    }, 'no-network'),
  );
  return pipeline;
}
