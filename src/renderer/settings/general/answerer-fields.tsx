import { useState, type ReactNode } from 'react';
import { MODEL_PRESETS, presetAt } from '../../../shared/settings/model-presets';
import { settingsSchema, type Settings } from '../../../shared/settings/settings';
import { bridge, useApp } from '../../app-state';
import { Input, Select } from '../fields/controls';
import { FieldNote } from '../fields/fields';
import { ModelFields } from './model-fields';

type Choice = keyof typeof MODEL_PRESETS | 'commands' | 'openai' | 'other';

const CHOICES = {
  commands: 'Built-in commands, with no model',
  openai: 'OpenAI, or the service below',
  ...Object.fromEntries(Object.entries(MODEL_PRESETS).map(([name, { label }]) => [name, label])),
  other: 'Another address',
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
  const saved = traits.knowsOnlyCommands ? 'commands' : choiceAt(settings.answerUrl);
  // Answers go on coming from where they did, until there is an address.
  const awaitsAddress = picked === 'other' && saved !== 'other';

  const save = async (change: Partial<Settings>): Promise<void> => {
    const result = await bridge.updateSettings(change);
    setError(result.ok ? undefined : result.error);
  };
  const saveServer = (answerUrl: string): Promise<void> =>
    save({ answerer: 'model', answerUrl, answerModel: '', answerApi: 'auto', contextTokens: 0 });
  const choose = (chosen: Choice): void => {
    setPicked(chosen);
    if (chosen === 'commands') void save({ answerer: 'commands' });
    else if (chosen === choiceAt(settings.answerUrl)) void save({ answerer: 'model' });
    else if (chosen !== 'other')
      void saveServer(chosen === 'openai' ? '' : MODEL_PRESETS[chosen].url);
  };
  return (
    <>
      <Select
        label="Answers come from"
        value={awaitsAddress ? 'other' : saved}
        options={CHOICES}
        onChange={choose}
      />
      <FieldNote error={error} />
      {awaitsAddress ? (
        <AddressForm onAddress={(url) => void saveServer(url).then(() => setPicked(undefined))} />
      ) : (
        saved !== 'commands' && (
          <ModelFields key={saved} triesAtOnce={picked === saved && saved in MODEL_PRESETS} />
        )
      )}
    </>
  );
}

function AddressForm({ onAddress }: { onAddress: (address: string) => void }): ReactNode {
  const [draft, setDraft] = useState('');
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
        hint="Any server with the Responses or the Chat Completions API."
        value={draft}
        error={error}
        onChange={setDraft}
        onBlur={commit}
      />
    </form>
  );
}
