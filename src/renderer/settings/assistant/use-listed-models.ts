import { useEffect, useState } from 'react';
import type { ListedModel } from '../../../shared/ipc/answers';
import type { Result } from '../../../shared/ipc/result';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { useIsSearching } from '../search/searching';

/**
 * A server's list of models, asked for again when its address or key changes. Undefined until it
 * comes. Search draws every section, even unseen, so there it is held back until `askAgain`.
 */
export function useListedModels(
  whose: 'answers' | 'service',
  isWanted: boolean,
): [Result<ListedModel[]> | undefined, askAgain: () => void, isHeldBack: boolean] {
  const { settings, secrets } = useApp();
  const [attempts, setAttempts] = useState(0);
  const [answer, setAnswer] = useState<{ question: string; list: Result<ListedModel[]> }>();
  const isHeldBack = useIsSearching() && attempts === 0;
  const asks = isWanted && !isHeldBack;
  const { answerUrl, baseUrl } = settings;
  const question = [answerUrl, baseUrl, secrets.answerKey, secrets.apiKey, attempts].join(' ');

  useEffect(() => {
    let isCurrent = true;
    if (asks)
      void bridge.listModels(whose).then((list) => isCurrent && setAnswer({ question, list }));
    return () => void (isCurrent = false);
  }, [whose, asks, question]);
  const isFresh = isWanted && answer?.question === question;
  return [isFresh ? answer.list : undefined, () => setAttempts(attempts + 1), isHeldBack];
}
