import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { AnswerLoop } from '../answerers/answer-loop';
import { chooseAnswerer } from '../answerers/choose-answerer';
import type { Features } from '../app/features';
import { push } from '../desktop/windows';
import { attempt, handle } from './handle';

/** Long enough for a local server to load a model and answer twice. */
const TRIAL_TIMEOUT_MS = 180_000;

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
  handle('listModels', (whose) =>
    attempt(async () => {
      const { listModelsOf } = await import('../answerers/server/models');
      return listModelsOf(services, whose, AbortSignal.timeout(CONNECT_TIMEOUT_MS));
    }, 'no-network'),
  );
  handle('tryModel', () =>
    attempt(async () => {
      const { tryModel } = await import('../answerers/server/trial');
      return tryModel(services, AbortSignal.timeout(TRIAL_TIMEOUT_MS));
    }, 'not-answered'),
  );
  return loop;
}
