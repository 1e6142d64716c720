import { useEffect, useState, type ReactNode } from 'react';
import { useApp } from '../../app-state';
import { listDevices, type DeviceKind } from '../../capture/devices';
import { MicrophoneTest } from '../../capture/microphone-test';
import { systemVoice } from '../../engines/pipeline/voices';
import { chimes } from '../../playback/chimes';
import { Speaker } from '../../playback/speaker';
import { plainOptions } from '../fields/controls';
import { ChoiceField, SelectField, SwitchField } from '../fields/fields';

const WARMTH = { 0: '1 second', 20: '20 seconds', 120: '2 minutes', 900: '15 minutes' };

const NOISE_REDUCTION = {
  far_field: {
    label: 'For a laptop or desk microphone',
    hint: 'It is an arm’s length or more away.',
  },
  near_field: { label: 'For a headset', hint: 'It is close to your mouth.' },
  off: { label: 'Off', hint: 'The model hears the sound as it was recorded.' },
};

export function AudioPage(): ReactNode {
  const [wasHeard, setWasHeard] = useState(false);
  const bypassesChoice = useApp(
    ({ settings, traits }) =>
      traits.usesSpeechSettings && settings.speakers !== '' && systemVoice(settings) !== undefined,
  );
  return (
    <>
      <DeviceField name="microphone" label="Microphone" kind="audioinput" />
      <MicrophoneTest wasHeard={wasHeard} onHeard={setWasHeard} />
      <DeviceField name="speakers" label="Speakers" kind="audiooutput" />
      <div className="row">
        <button onClick={() => void playTest()}>Play a test sound</button>
        {bypassesChoice && (
          <small className="warning">
            The system’s voice always plays on the default. Choose another under Assistant.
          </small>
        )}
      </div>
      <SwitchField name="sounds" label="Play a short sound when listening starts and ends" />
      <SelectField
        name="warmSeconds"
        label="Keep the microphone open after a turn"
        options={WARMTH}
        hint="A follow-up then starts at once, and nothing is sent meanwhile. A Bluetooth headset plays in call quality while its microphone is open."
      />
      <ChoiceField
        name="noiseReduction"
        label="Noise reduction, for the live voice"
        choices={NOISE_REDUCTION}
      />
    </>
  );
}

let speaker: Speaker | undefined;

async function playTest(): Promise<void> {
  speaker ??= new Speaker(() => useApp.getState().settings.speakers);
  await speaker.route();
  await speaker.sound(chimes.test());
}

function DeviceField(props: {
  name: 'microphone' | 'speakers';
  label: string;
  kind: DeviceKind;
}): ReactNode {
  const { name, label, kind } = props;
  const chosen = useApp(({ settings }) => settings[name]);
  const [labels, setLabels] = useState<string[]>();

  useEffect(() => {
    const list = (): void =>
      void listDevices(kind).then((devices) => setLabels(devices.map((each) => each.label.trim())));
    const listening = new AbortController();
    navigator.mediaDevices.addEventListener('devicechange', list, listening);
    window.addEventListener('focus', list, listening);
    list();
    return () => listening.abort();
  }, [kind]);

  const isMissing = chosen !== '' && labels?.includes(chosen) === false;
  return (
    <SelectField
      name={name}
      label={label}
      options={{ '': 'The system’s default', ...plainOptions(labels ?? []) }}
      hint={isMissing ? 'It is not connected. The default is used until it is back.' : undefined}
    />
  );
}
