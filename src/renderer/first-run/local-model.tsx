import { useEffect, useState, type ReactNode } from 'react';
import { answeringFrom, isElsewhere } from '../../shared/settings/engine-choice';
import { MODEL_PRESETS, presetAt } from '../../shared/settings/model-presets';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { AddressForm } from '../settings/assistant/answerer-fields';
import { ModelPicker } from '../settings/assistant/model-fields';
import { useListedModels } from '../settings/assistant/use-listed-models';
import { Select } from '../settings/fields/controls';
import { Banner } from '../widgets/banner';

const LOCAL = Object.values(MODEL_PRESETS).filter(({ url }) => !isElsewhere(url));
const SERVERS = {
  ...Object.fromEntries(LOCAL.map(({ url, label }) => [url, label])),
  other: 'Another address',
};
const NO_MODEL = {
  title: 'It has no model yet',
  advice: 'Download or load one there, then try again.',
};

/** Picks a model server on this computer, and one of its models. None is contacted until it is picked. */
export function LocalModel({ onReady }: { onReady: (isReady: boolean) => void }): ReactNode {
  const { answerUrl, answerModel } = useApp(({ settings }) => settings);
  const [isTyping, setIsTyping] = useState(false);
  const [error, setError] = useState<string>();
  const [models, askAgain] = useListedModels('answers', answerUrl !== '');
  const names = models?.ok
    ? models.value.filter(({ canAnswer }) => canAnswer).map(({ name }) => name)
    : undefined;
  const isReady = answerUrl !== '' && (answerModel !== '' || names?.[0] !== undefined);
  useEffect(() => onReady(isReady), [isReady, onReady]);

  const save = async (address: string): Promise<void> => {
    if (address === answerUrl) return;
    const saved = await bridge.updateSettings({ ...answeringFrom(address), isFirstRunOpen: true });
    setError(saved.ok ? undefined : saved.error);
  };
  const server = isTyping
    ? 'other'
    : answerUrl && (LOCAL.find((each) => each === presetAt(answerUrl))?.url ?? 'other');
  const problem = models?.ok === false ? models.problem : names?.length === 0 && NO_MODEL;
  return (
    <>
      <div className="pair">
        <Select
          label="It runs in"
          value={server}
          options={server ? SERVERS : { '': 'Choose…', ...SERVERS }}
          error={error}
          onChange={(chosen) => {
            setIsTyping(chosen === 'other');
            if (chosen !== 'other') void save(chosen);
          }}
        />
        {answerUrl && <ModelPicker names={names} fallback={names?.[0]} isAsking={!models} />}
      </div>
      {server === 'other' && (
        <AddressForm
          initial={isTyping ? '' : answerUrl}
          onAddress={(address) => void save(address)}
        />
      )}
      {isElsewhere(answerUrl) && (
        <p className="intro">
          That is another computer, so the conversation is sent to {new URL(answerUrl).host}.
        </p>
      )}
      {problem && (
        <Banner tone="warning" problem={problem}>
          <button onClick={askAgain}>Try again</button>
          <button onClick={() => void bridge.openSettings('assistant')}>Open Settings</button>
        </Banner>
      )}
    </>
  );
}
