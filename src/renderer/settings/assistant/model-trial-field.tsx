import { useEffect, useState, type ReactNode } from 'react';
import type { ModelTrial } from '../../../shared/ipc/answers';
import type { Result } from '../../../shared/ipc/result';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';

/** With less, the tool list and one search result fill most of the context. */
const ROOMY_CONTEXT_TOKENS = 8192;

/** Asks the model one made-up question, and shows how that went. */
export function ModelTrialField({ startsAtOnce }: { startsAtOnce: boolean }): ReactNode {
  const [clicks, setClicks] = useState(0);
  const [ended, setEnded] = useState<{ attempt: number; result: Result<ModelTrial> }>();
  const attempt = clicks + Number(startsAtOnce);

  useEffect(() => {
    let isCurrent = true;
    if (attempt > 0)
      void bridge.tryModel().then((result) => isCurrent && setEnded({ attempt, result }));
    return () => void (isCurrent = false);
  }, [attempt]);

  const result = ended?.attempt === attempt ? ended.result : undefined;
  const isBusy = attempt > 0 && !result;
  const trial = result?.ok ? result.value : undefined;
  return (
    <>
      <div className="row">
        <button aria-disabled={isBusy} onClick={() => isBusy || setClicks(clicks + 1)}>
          Try the model
        </button>
        <span role="status" className={trial && 'success'}>
          {isBusy && 'Waiting for its answer…'}
          {trial && `${trial.model} answered${trial.usesTools ? ' and used a tool' : ''}.`}
        </span>
      </div>
      {result?.ok === false && <Banner problem={result.problem} />}
      {trial?.usesTools === false && (
        <Banner
          tone="warning"
          problem={{
            title: 'It did not call the tool that it was asked to',
            advice:
              'It can talk, but may not set timers or look things up. Another model may do better.',
          }}
        />
      )}
      {trial?.context && trial.context.tokens < ROOMY_CONTEXT_TOKENS && (
        <Banner
          tone="warning"
          problem={{
            title: `Its context is only ${trial.context.tokens.toLocaleString('en')} tokens`,
            advice: `Sayso shortens results and leaves out older turns to fit. ${trial.context.advice}`,
          }}
        />
      )}
    </>
  );
}
