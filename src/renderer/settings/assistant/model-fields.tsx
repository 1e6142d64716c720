import { useState, type ReactNode } from 'react';
import { API_TITLES, DEFAULT_ANSWER_MODEL } from '../../../shared/settings/engine';
import { presetAt } from '../../../shared/settings/model-presets';
import { isOpenAi } from '../../../shared/settings/service-hosts';
import { useApp } from '../../app-state';
import { Banner } from '../../widgets/banner';
import { plainOptions } from '../fields/controls';
import { SelectField, SwitchField, TextField } from '../fields/fields';
import { MoreFields } from '../fields/more-fields';
import { PickField } from '../fields/pick-field';
import { SecretField } from '../fields/secret-field';
import { ModelTrialField } from './model-trial-field';
import { ModelWarnings } from './model-warnings';
import { useListedModels } from './use-listed-models';

const EFFORTS = {
  default: 'The model’s default',
  none: 'None',
  minimal: 'Minimal',
  low: 'Low',
  medium: 'Medium',
  high: 'High',
};

/** `triesAtOnce` puts a question to the model as soon as the server has listed one. */
export function ModelFields({ triesAtOnce }: { triesAtOnce: boolean }): ReactNode {
  const { settings, secrets } = useApp();
  const { answerUrl, answerModel, answerApi } = settings;
  // A trial may be billed, so only the first starts by itself.
  const [isAsPicked, setIsAsPicked] = useState(true);
  if (isAsPicked && (answerModel !== '' || answerApi !== 'auto')) setIsAsPicked(false);
  const keysAt = presetAt(answerUrl)?.keysAt;
  const awaitsKey =
    keysAt !== undefined && !['keychain', 'memory'].includes(secrets.answerKey ?? '');
  const [models, askAgain, isHeldBack] = useListedModels('answers', !awaitsKey);
  const listed = models?.ok ? models.value : undefined;
  const names = listed?.filter(({ canAnswer }) => canAnswer).map(({ name }) => name);
  const fallback =
    answerUrl === '' || isOpenAi(settings, answerUrl) ? DEFAULT_ANSWER_MODEL : names?.[0];

  return (
    <>
      {answerUrl && (
        <div className="pair">
          <TextField name="answerUrl" label="Server address" />
          <SecretField name="answerKey" label={keysAt ? 'Its key' : 'Its key, if it needs one'} />
        </div>
      )}
      {awaitsKey ? (
        <p className="intro">Make a key at {keysAt}, and Sayso will list the models.</p>
      ) : (
        <>
          <div className="pair">
            <ModelPicker names={names} fallback={fallback} isAsking={!models && !isHeldBack} />
            <SelectField name="reasoningEffort" label="Reasoning effort" options={EFFORTS} />
          </div>
          {isHeldBack && (
            <div className="row">
              <button onClick={askAgain}>List the models</button>
            </div>
          )}
          {models?.ok === false && (
            <Banner tone="warning" problem={models.problem}>
              <button onClick={askAgain}>Try again</button>
            </Banner>
          )}
          <ModelWarnings page="general" listed={listed} />
          <ModelTrialField
            key={`${answerUrl} ${answerModel || fallback} ${answerApi}`}
            startsAtOnce={triesAtOnce && isAsPicked && names?.[0] !== undefined}
          />
        </>
      )}
      <MoreFields title="More about this model">
        <div className="pair">
          <SelectField
            name="answerApi"
            label="API"
            options={{ auto: 'Whichever the server has', ...API_TITLES }}
          />
          <TextField
            name="contextTokens"
            label="Context size, in tokens"
            hint="Requests are kept within it. With 0, Sayso asks the server."
          />
        </div>
        <SwitchField
          name="serverMemory"
          label="Let the server keep the conversation"
          hint="Less is sent each turn, but the server stores it. It needs the Responses API, and not Ollama’s or llama.cpp’s."
        />
      </MoreFields>
    </>
  );
}

export function ModelPicker(props: {
  names?: string[];
  fallback?: string;
  isAsking: boolean;
}): ReactNode {
  const { names, fallback, isAsking } = props;
  return (
    <PickField
      name="answerModel"
      label="Model"
      hint={isAsking ? 'Asking the server…' : names && `The server lists ${names.length}.`}
      options={{
        '': fallback ? `Automatic (${fallback})` : 'The first that the server lists',
        ...plainOptions(names?.toSorted() ?? []),
      }}
    />
  );
}
