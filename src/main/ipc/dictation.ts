import type { Problem } from '../../shared/problems';
import type { Features } from '../app/features';
import type { Dictation } from '../dictation/dictation';
import { handle } from './handle';

/** `tell` is for a problem that the user might otherwise not see. */
export function handleDictation(
  dictation: Dictation,
  { speech, services }: Features,
  tell: (problem: Problem) => void,
): void {
  const told = (problem: Problem | undefined): Problem | undefined => {
    if (problem) tell(problem);
    return problem;
  };
  handle('warmDictation', () => {
    speech.warmRecognizer();
    void services.frontApp.prepare();
  });
  handle('dictate', ({ sound, types }) => dictation.take(sound, types).then(told));
  handle('keepDictation', (sound) => dictation.keep(sound));
  handle('retryDictation', () => dictation.retry().then(told));
  handle('discardDictation', () => dictation.discard());
}
