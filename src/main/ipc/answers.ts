import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { AnswerLoop } from '../answerers/answer-loop';
import { chooseAnswerer } from '../answerers/choose-answerer';
import type { Features } from '../app/features';
import { push } from '../desktop/windows';
import { attempt, handle } from './handle';

export function handleAnswers({ services, toolbox, spending }: Features): AnswerLoop {
  const choose = () => chooseAnswerer(services, () => spending.check());
  const loop = new AnswerLoop({ choose, toolbox, count: (usage) => spending.add(usage) });

  handle('ask', (question, sender) => {
    const address = { question: question.id, thread: question.thread };
    void loop.ask(question, (event) => push(sender, 'onAnswer', { ...event, ...address }));
  });
  handle('interruptAnswer', () => loop.interrupt());
  handle('warmAnswerer', async () => {
    if ((await choose()).identity !== 'commands') return;
    await (await import('../answerers/commands/commands-answerer')).warmUp();
  });
  handle('listModels', () =>
    attempt(async () => {
      const { listModels } = await import('../answerers/responses/models');
      return listModels(services, AbortSignal.timeout(CONNECT_TIMEOUT_MS));
    }, 'no-network'),
  );
  return loop;
}
