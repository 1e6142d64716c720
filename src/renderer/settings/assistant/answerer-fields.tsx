import { useState, type ReactNode } from 'react';
import { answeringFrom } from '../../../shared/settings/engine-choice';
import { MODEL_PRESETS, presetAt } from '../../../shared/settings/model-presets';
import { settingsSchema, type Settings } from '../../../shared/settings/settings';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Input, Select } from '../fields/controls';
import { LiveModelField } from './live-voice-fields';
import { ModelFields } from './model-fields';
import { ModelWarnings } from './model-warnings';
import { ServiceFields } from './service-fields';

type Choice = keyof typeof MODEL_PRESETS | 'live' | 'openai' | 'other' | 'commands';

const CHOICES = {
  live: 'OpenAI, with a live voice',
  openai: 'OpenAI, with a text model',
  ...Object.fromEntries(Object.entries(MODEL_PRESETS).map(([name, { label }]) => [name, label])),
  other: 'Another address',
  commands: 'Built-in commands, with no model',
};
const HINTS: Partial<Record<Choice, string>> = {
  live: 'One model hears, answers and speaks. It is the quickest and the most natural.',
  openai: 'It gets what you say as text, and its reply is read aloud. That costs less.',
  commands: 'The time, timers, arithmetic, the weather, your documents and more.',
};

function choiceAt(address: string): Choice {
  const preset = presetAt(address);
  const name = Object.entries(MODEL_PRESETS).find(([, each]) => each === preset)?.[0];
  return address === '' ? 'openai' : ((name ?? 'other') as Choice);
}

export function AnswererFields(): ReactNode {
  const { settings, traits } = useApp();
  const [error, setError] = useState<string>();
  /** What was picked on this visit to the page. */
  const [picked, setPicked] = useState<Choice>();
  const withModel = traits.hasSession ? 'live' : choiceAt(settings.answerUrl);
  const saved = traits.knowsOnlyCommands ? 'commands' : withModel;
  // Answers go on coming from where they did, until there is an address.
  const awaitsAddress = picked === 'other' && saved !== 'other';

  const save = async (change: Partial<Settings>): Promise<void> => {
    const result = await bridge.updateSettings(change);
    setError(result.ok ? undefined : result.error);
  };
  const choose = (chosen: Choice): void => {
    setPicked(chosen);
    if (chosen === 'live') void save({ engine: 'realtime' });
    else if (chosen === 'commands') void save({ engine: 'pipeline', answerer: 'commands' });
    else if (chosen === choiceAt(settings.answerUrl))
      void save({ engine: 'pipeline', answerer: 'model' });
    else if (chosen !== 'other')
      void save(answeringFrom(chosen === 'openai' ? '' : MODEL_PRESETS[chosen].url));
  };
  const shown = awaitsAddress ? 'other' : saved;
  return (
    <>
      <Select
        label="Answers come from"
        value={shown}
        options={CHOICES}
        hint={HINTS[shown]}
        error={error}
        onChange={choose}
      />
      {awaitsAddress && (
        <AddressForm
          onAddress={(url) => void save(answeringFrom(url)).then(() => setPicked(undefined))}
        />
      )}
      {shown === 'live' && (
        <>
          <LiveModelField />
          <ModelWarnings page="voice" />
        </>
      )}
      {!awaitsAddress && traits.usesModelServer && (
        <ModelFields key={saved} triesAtOnce={picked === saved && saved in MODEL_PRESETS} />
      )}
      {!awaitsAddress && usesService(settings, saved) && <ServiceFields />}
    </>
  );
}

/** Whether the OpenAI key is used, or would be if there were one. */
function usesService(settings: Settings, choice: Choice): boolean {
  return (
    choice === 'live' ||
    choice === 'openai' ||
    (choice === 'commands' && settings.engine === 'auto') ||
    (settings.recognizer === 'endpoint' && settings.transcriptionUrl === '') ||
    (settings.speaker === 'endpoint' && settings.speechUrl === '')
  );
}

export function AddressForm(props: {
  initial?: string;
  onAddress: (address: string) => void;
}): ReactNode {
  const { initial = '', onAddress } = props;
  const [draft, setDraft] = useState(initial);
  const [error, setError] = useState<string>();
  const commit = (): void => {
    const parsed = settingsSchema.shape.answerUrl.safeParse(draft);
    setError(parsed.error?.issues[0]?.message);
    if (parsed.data) onAddress(parsed.data);
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        commit();
      }}
    >
      <Input
        label="Server address"
        placeholder="http://localhost:8000/v1"
        hint="Any server that works like OpenAI’s. Its address usually ends in /v1."
        value={draft}
        error={error}
        onChange={setDraft}
        onBlur={commit}
      />
    </form>
  );
}
