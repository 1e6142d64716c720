/** The models that the settings put to work, and what the user should know about each. */
import type { Answering } from '../conversation/engine-traits';
import type { Problem } from '../problems';
import { priceOf } from './cost';
import { DEFAULT_ANSWER_MODEL } from './engine';
import { isElsewhere } from './engine-choice';
import { isOpenAi } from './service-hosts';
import type { Settings } from './settings';

/** As OpenAI has announced them. A date in the service's own list of models beats these. */
const SHUTDOWN_DATES: [model: RegExp, date: string][] = [
  [/^(gpt-4o-mini-tts|tts-1)(-|$)/, '2027-01-06'],
  [/^gpt-realtime(-\d{4}-\d\d-\d\d)?$/, '2027-01-20'],
  [/^(whisper-1$|gpt-4o-.*transcribe)/, '2027-02-26'],
];

export interface ModelInUse {
  model: string;
  /** Empty means the Realtime service. */
  address: string;
  /** Where it is chosen. */
  page: 'general' | 'voice' | 'speech';
  job: 'answers' | 'transcribes' | 'speaks';
}

/** An answer model that is left to the server's list is not among them. */
export function modelsInUse(settings: Settings, answering: Answering): ModelInUse[] {
  const { answerUrl, answerModel, transcriptionUrl, speechUrl } = settings;
  const used: ModelInUse[] = [];
  const use = (model: string, address: string, rest: Pick<ModelInUse, 'page' | 'job'>): void => {
    if (model) used.push({ model, address, ...rest });
  };
  if (answering === 'realtime') {
    use(settings.model, '', { page: 'voice', job: 'answers' });
    use(settings.transcriptionModel, '', { page: 'voice', job: 'transcribes' });
  }
  if (answering === 'model') {
    const fallback = isOpenAi(settings, answerUrl) ? DEFAULT_ANSWER_MODEL : '';
    use(answerModel || fallback, answerUrl, { page: 'general', job: 'answers' });
  }
  if (settings.recognizer === 'endpoint') {
    use(settings.recognizerModel, transcriptionUrl, { page: 'speech', job: 'transcribes' });
  }
  if (settings.speaker === 'endpoint') {
    use(settings.speechModel, speechUrl, { page: 'speech', job: 'speaks' });
  }
  return used;
}

/** Anything but a server of the user's own on this computer. */
export function isPaid(settings: Settings, address: string): boolean {
  return isOpenAi(settings, address) || isElsewhere(address || settings.baseUrl);
}

/** The paid models whose use the daily cap cannot see. */
export function unpricedModels(settings: Settings, answering: Answering): string[] {
  const names = modelsInUse(settings, answering)
    .filter(({ address, job }) => job !== 'speaks' && isPaid(settings, address))
    .map(({ model }) => model);
  return [...new Set(names)].filter((model) => !priceOf(model, settings.prices));
}

/** Empty unless there is a cap, and something escapes it. */
export function capWarnings({ dailyCap }: Settings, unpriced: string[]): string[] {
  if (dailyCap === 0) return [];
  return unpriced.map(
    (model) =>
      `${model} has no price, so the daily cap does not count it. Enter its price in Settings, under Cost.`,
  );
}

/** `listed` has the dates that the model's own server gives, by model. */
export function shutdownWarning(
  settings: Settings,
  { model, address, page, job }: ModelInUse,
  now: Date,
  listed: Record<string, string> = {},
): Problem | undefined {
  // Other servers borrow OpenAI's names for models that are not going anywhere.
  const announced = isOpenAi(settings, address)
    ? SHUTDOWN_DATES.find(([name]) => name.test(model))?.[1]
    : undefined;
  const date = new Date((Object.hasOwn(listed, model) ? listed[model] : announced) ?? NaN);
  if (Number.isNaN(+date)) return undefined;
  const day = date.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  return {
    title: `${model} ${date > now ? 'shuts' : 'was shut'} down on ${day}`,
    advice:
      job === 'speaks'
        ? 'Choose the system’s voice, the bundled one or another server.'
        : 'Choose a newer model.',
    settingsPage: page,
  };
}

/** Why Sayso cannot converse with this model, if its name is enough to tell. */
export function liveModelProblem(model: string, page: ModelInUse['page']): Problem | undefined {
  if (!/^gpt-live(-|$)/i.test(model)) return undefined;
  return {
    title: `Sayso cannot use ${model}`,
    advice:
      'The gpt-live models belong to another API, which has no push to talk. Choose another model in Settings.',
    settingsPage: page,
  };
}
