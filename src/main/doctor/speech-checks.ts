import { isElsewhere } from '../../shared/settings/engine-choice';
import { BLOCK_SAMPLES, CAPTURE_RATE } from '../../shared/speech/sound';
import type { Services } from '../services';
import { resample } from '../speech/samples';
import { Speech } from '../speech/speech';
import type { VoiceActivity } from '../speech/voice-activity/voice-activity';
import { fail, ok, skipped, warn, type Check, type Verdict } from './check';
import { dictationCheck } from './dictation-check';
import type { Access } from './service-checks';

const SENTENCE = 'What is the weather in Paris?';

/** The bundled voice speaks a sentence, for the recognizer and the voice-activity model to hear. */
export function speechChecks(
  services: Services,
  voiceActivity: VoiceActivity,
  access: Promise<Access>,
  signal: AbortSignal,
): Check[] {
  // Whatever voice the user chose: a speech server would bill for it.
  const settings = () =>
    ({ ...services.settings(), speaker: 'bundled', bundledVoice: 'rms' }) as const;
  const speech = new Speech({ ...services, settings });
  signal.addEventListener('abort', () => speech.close());
  const spoken = speech.synthesize(SENTENCE, signal);

  const tryRecognizer = async (): Promise<Verdict> => {
    const { audioGoesTo = '' } = speech.status;
    if (isElsewhere(audioGoesTo))
      return skipped(`${new URL(audioGoesTo).host} may bill for a trial.`);
    const heard = await speech.transcribe(await spoken, signal);
    const result = `${speech.status.recognizer ?? 'It'} heard “${SENTENCE}” as “${heard}”.`;
    if (/weather/i.test(heard)) return ok(result);
    return (heard ? warn : fail)(
      `${result} If it is meant for English, choose another in Settings, under Assistant.`,
    );
  };

  let trial: Promise<Verdict> | undefined;
  const tried = (): Promise<Verdict> => (trial ??= tryRecognizer());
  const recognizer = async (): Promise<Verdict> =>
    (await access).answering === 'realtime'
      ? skipped('The Realtime service hears you itself.')
      : tried();

  const standIn =
    'Loudness stands in for it, which takes noise for speech more often. Install Sayso again.';
  const detector = async (): Promise<Verdict> => {
    const { samples } = await resample(await spoken, CAPTURE_RATE);
    const whole = samples.slice(0, samples.length - (samples.length % BLOCK_SAMPLES));
    const verdicts = await voiceActivity.detect({
      listener: 'doctor',
      samples: whole,
      isStart: true,
    });
    if (!verdicts)
      return warn(`The model could not be run (${voiceActivity.error ?? ''}). ${standIn}`);
    return verdicts.includes(true)
      ? ok('The model found the speech in a spoken sentence.')
      : fail('The model found no speech in a spoken sentence. Install Sayso again.');
  };

  return [
    { name: 'recognizer', run: recognizer, advice: 'Choose another in Settings, under Assistant.' },
    { name: 'voice activity', run: detector, advice: 'Install Sayso again.' },
    ...(settings().dictationHotkey ? [dictationCheck(services, tried)] : []),
  ];
}
