import { answererOf, isElsewhere } from '../../shared/settings/engine-choice';
import { OPENAI_URL } from '../../shared/settings/settings';
import type { Services } from '../services';
import type { AnswererChoice } from './answer-loop';

interface AnswererOverrides {
  /** Beats the settings. */
  model?: string;
  /** The service counts as set up by its address alone, as it does on the command line. */
  trustsAddress?: boolean;
}

/** The answerer that the settings ask for. Each is loaded on first use. */
export async function chooseAnswerer(
  services: Services,
  checkSpending: () => void,
  { model, trustsAddress }: AnswererOverrides = {},
): Promise<AnswererChoice> {
  const settings = services.settings();
  const { answerUrl, answerModel, baseUrl } = settings;
  // The keychain is asked only when its answer matters, since it may be locked.
  const hasService =
    settings.answerer === 'auto' &&
    answerUrl === '' &&
    ((trustsAddress === true && baseUrl !== '') || (await services.secret('apiKey')) !== undefined);

  if (model === undefined && answererOf(settings, hasService) === 'commands') {
    return {
      identity: 'commands',
      check: () => undefined,
      async create(earlier) {
        const { CommandsAnswerer } = await import('./commands/commands-answerer');
        return new CommandsAnswerer(
          () => new Date(),
          () => services.settings().homePlace,
          earlier,
        );
      },
    };
  }
  const address = answerUrl || baseUrl || OPENAI_URL;
  return {
    identity: `${address} ${answerModel}`,
    check: () => (isElsewhere(address) ? checkSpending() : undefined),
    async create(earlier) {
      const { ModelAnswerer } = await import('./model-answerer');
      return new ModelAnswerer(services, earlier, { model });
    },
  };
}
