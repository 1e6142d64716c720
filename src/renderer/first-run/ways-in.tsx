import './first-run.css';
import '../settings/settings.css';
import { useState, type ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import type { Settings } from '../../shared/settings/settings';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { ApiKeyField } from '../settings/assistant/api-key-field';
import { ExternalLink } from '../widgets/external-link';
import { Notices } from '../widgets/notices';
import { useFirstRun } from './first-run-state';
import { LocalModel } from './local-model';

const WAYS = {
  key: {
    label: 'An OpenAI key',
    hint: 'The most natural voice. What you say goes to OpenAI, which bills you for it.',
  },
  local: {
    label: 'A model on this computer',
    hint: 'With Ollama, LM Studio or llama.cpp. It is free, and what you say stays here.',
  },
  neither: {
    label: 'Neither, for now',
    hint: 'Built-in commands, such as timers and the weather. Add a model later.',
  },
};
type Way = keyof typeof WAYS;

const NO_LOCAL_MODEL: Partial<Settings> = {
  engine: 'auto',
  answerer: 'auto',
  answerUrl: '',
  answerModel: '',
};

/** The first screen: who is to answer. */
export function WaysIn(): ReactNode {
  const { secrets, settings, traits } = useApp();
  const [way, setWay] = useState<Way>(settings.answerUrl ? 'local' : 'key');
  const [hasModel, setHasModel] = useState(false);
  const hasKey = !['unset', 'loading'].includes(secrets.apiKey ?? 'unset');
  const hasService = hasKey || settings.provider === 'self-hosted';
  const isReady = { key: hasService, local: hasModel, neither: true }[way];

  const goOn = async (): Promise<void> => {
    // What was tried under another way must not answer instead, or be sent anything.
    const mightCall = hasService || traits.hasSession;
    const change = {
      key: settings.answerUrl || traits.knowsOnlyCommands ? NO_LOCAL_MODEL : {},
      local: {},
      neither: {
        ...NO_LOCAL_MODEL,
        withoutKey: true,
        ...(mightCall && ({ engine: 'pipeline', answerer: 'commands' } as const)),
      },
    }[way];
    // Where nothing can be stored, Sayso can still be used for now.
    await bridge.updateSettings({ ...change, isFirstRunOpen: false });
    useFirstRun.setState({ isShown: false, isTrying: true });
  };

  return (
    <main className="first-run ways-in">
      <header>
        <img src={icon} alt="" width={44} height={44} />
        <h1>Welcome to Sayso</h1>
        <p>Hold a key, speak, and hear the answer.</p>
      </header>
      <Notices />
      <fieldset className="field choices">
        <legend>What should answer you?</legend>
        {Object.entries(WAYS).map(([name, { label, hint }]) => (
          <label key={name}>
            <input
              type="radio"
              name="way"
              checked={name === way}
              onChange={() => setWay(name as Way)}
            />
            <span>
              {label} <small>{hint}</small>
            </span>
          </label>
        ))}
      </fieldset>
      {way === 'key' && (
        <div className="stack">
          <ApiKeyField />
          {!hasService && (
            <p className="intro">
              <ExternalLink url="https://platform.openai.com/api-keys">
                Get an OpenAI key
              </ExternalLink>
              , or{' '}
              <button className="link" onClick={() => void bridge.openSettings('assistant')}>
                use Azure or your own server
              </button>
              .
            </p>
          )}
        </div>
      )}
      {way === 'local' && <LocalModel onReady={setHasModel} />}
      <button className="primary" disabled={!isReady} onClick={() => void goOn()}>
        Continue
      </button>
    </main>
  );
}
