import { useEffect, useState, type ReactNode } from 'react';
import type { Result } from '../../../shared/ipc/result';
import { bridge, useApp } from '../../app-state';
import { Banner } from '../../widgets/banner';
import { Select } from '../fields/controls';
import { FieldNote, SelectField, SwitchField, TextField } from '../fields/fields';
import { SecretField } from '../fields/secret-field';

const SERVERS = {
  openai: { label: 'OpenAI, or the service below', url: '' },
  ollama: { label: 'Ollama', url: 'http://localhost:11434/v1' },
  lmStudio: { label: 'LM Studio', url: 'http://localhost:1234/v1' },
  llamaCpp: { label: 'llama.cpp', url: 'http://localhost:8080/v1' },
  other: { label: 'Another Responses server', url: 'http://localhost:8000/v1' },
};
type Choice = keyof typeof SERVERS | 'commands';

const CHOICES = {
  commands: 'Built-in commands, with no model',
  ...Object.fromEntries(Object.entries(SERVERS).map(([name, { label }]) => [name, label])),
};
const EFFORTS = {
  default: 'The model’s default',
  none: 'None',
  minimal: 'Minimal',
  low: 'Low',
  medium: 'Medium',
  high: 'High',
};

export function AnswererFields(): ReactNode {
  const { settings, traits } = useApp();
  const [error, setError] = useState<string>();
  const known = Object.entries(SERVERS).find(([, { url }]) => url === settings.answerUrl)?.[0];
  const choice = traits.knowsOnlyCommands ? 'commands' : ((known ?? 'other') as Choice);

  const choose = async (chosen: Choice): Promise<void> => {
    const saved = await bridge.updateSettings(
      chosen === 'commands'
        ? { answerer: 'commands' }
        : { answerer: 'model', answerUrl: SERVERS[chosen].url, answerModel: '' },
    );
    setError(saved.ok ? undefined : saved.error);
  };
  return (
    <>
      <Select
        label="Answers come from"
        value={choice}
        options={CHOICES}
        onChange={(chosen) => void choose(chosen)}
      />
      <FieldNote error={error} />
      {choice !== 'commands' && <ModelFields key={choice} />}
    </>
  );
}

function ModelFields(): ReactNode {
  const { settings, secrets } = useApp();
  const { answerUrl, baseUrl } = settings;
  const [models, setModels] = useState<Result<string[]>>();
  const [attempts, setAttempts] = useState(0);

  useEffect(() => {
    let isCurrent = true;
    void bridge.listModels().then((listed) => isCurrent && setModels(listed));
    return () => void (isCurrent = false);
  }, [answerUrl, baseUrl, secrets.answerKey, secrets.apiKey, attempts]);

  const names = models?.ok ? models.value : undefined;
  return (
    <>
      {answerUrl && (
        <div className="pair">
          <TextField name="answerUrl" label="Server address" />
          <SecretField name="answerKey" label="Its key, if it needs one" />
        </div>
      )}
      <div className="pair">
        <TextField
          name="answerModel"
          label="Model"
          suggestions={names}
          placeholder={(answerUrl && names?.[0]) || 'The default'}
          hint={models ? names && `The server lists ${names.length}.` : 'Asking the server…'}
        />
        <SelectField name="reasoningEffort" label="Reasoning effort" options={EFFORTS} />
      </div>
      {models?.ok === false && (
        <Banner tone="warning" problem={models.problem}>
          <button onClick={() => setAttempts(attempts + 1)}>Try again</button>
        </Banner>
      )}
      <SwitchField
        name="serverMemory"
        label="Let the server keep the conversation"
        hint="Less is sent each turn, but the server stores it. Ollama and llama.cpp cannot."
      />
    </>
  );
}
