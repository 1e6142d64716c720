import type { Answering } from '../../shared/conversation/engine-traits';
import { problem, problemFrom } from '../../shared/problems';
import { whoAnswers } from '../../shared/settings/engine-choice';
import { modelServer } from '../answerers/server/model-server';
import { defaultModel, listModels } from '../answerers/server/models';
import { checkKey } from '../realtime/key-check';
import type { Services } from '../services';
import {
  describe,
  fail,
  ok,
  SERVICE_LIMIT_MS,
  skipped,
  warn,
  within,
  type Check,
  type Verdict,
} from './check';
import { tryConnection, type Transports } from './connection-check';

const ADVICE = 'Check the service’s address in Settings, and your network connection and proxy.';
const LOCKED = 'The keychain did not answer, so the key is unknown. Unlock it, and check again.';

export interface Access {
  answering: Answering;
  key?: string;
  /** Why no service can be tried. */
  obstacle?: string;
}

export async function findAccess(
  services: Services,
  areSettingsReadable: boolean,
): Promise<Access> {
  const found = await within(
    SERVICE_LIMIT_MS,
    services.secret('apiKey').then((key) => ({ key })),
  );
  const answering = whoAnswers(services.settings(), found?.key !== undefined);
  if (!areSettingsReadable)
    return { answering, obstacle: 'Nothing is sent while the settings cannot be read.' };
  return { answering, key: found?.key, obstacle: found ? undefined : LOCKED };
}

/** The key, the model and the connection, tried only in ways that are free. */
export function serviceChecks(
  services: Services,
  access: Promise<Access>,
  transports: Transports,
): Check[] {
  const settings = services.settings();
  const needsKey = settings.provider !== 'self-hosted';
  const keyTrial = access.then(({ key, obstacle }) =>
    key && !obstacle ? within(SERVICE_LIMIT_MS, checkKey(services.http, settings, key)) : undefined,
  );

  const key = async ({ answering, key: secret }: Access): Promise<Verdict> => {
    if (!secret) {
      if (answering === 'commands') {
        return warn(
          'There is no API key, so only the built-in commands answer. Add one in Settings.',
        );
      }
      const isNeeded = answering === 'realtime' ? needsKey : settings.answerUrl === '' && needsKey;
      return isNeeded
        ? fail(describe(problem('no-key')))
        : skipped('None is set for the Realtime service.');
    }
    const trial = await keyTrial;
    if (!trial)
      return fail(
        `The service did not answer within ${SERVICE_LIMIT_MS / 1000} seconds. ${ADVICE}`,
      );
    if (trial.verdict === 'works' || isAboutModel(trial.problem))
      return ok('The service accepts it.');
    const isFinal = trial.verdict === 'refused' || trial.problem.mayPass === true;
    // A self-hosted service need not have a list of models to try the key on.
    return (isFinal && answering === 'realtime' ? fail : warn)(describe(trial.problem));
  };

  const model = async ({ answering }: Access): Promise<Verdict> => {
    if (answering === 'commands') return skipped('The built-in commands answer, with no model.');
    if (answering === 'model') return tryAnswerModel(services);
    const trial = await keyTrial;
    if (trial && trial.verdict !== 'works' && isAboutModel(trial.problem)) {
      const isGone = trial.problem.title === problem('model-gone').title;
      return (isGone ? fail : warn)(describe(trial.problem));
    }
    if (settings.provider !== 'openai')
      return skipped(`Only the connection can show whether ${settings.model} is there.`);
    return trial?.verdict === 'works'
      ? ok(`${settings.model} is on offer.`)
      : skipped('It cannot be looked up until the key works.');
  };

  const connection = ({ answering, key: secret }: Access): Verdict | Promise<Verdict> => {
    if (answering !== 'realtime') return skipped('The Realtime engine is not in use.');
    return needsKey && !secret
      ? skipped('It needs a key.')
      : tryConnection(transports, settings.transport);
  };

  return Object.entries({ key, model, connection }).map(([name, run]) => ({
    name,
    advice: ADVICE,
    run: () => access.then((found) => (found.obstacle ? skipped(found.obstacle) : run(found))),
  }));
}

function isAboutModel({ settingsPage, title }: { settingsPage?: string; title: string }): boolean {
  return settingsPage === 'voice' && title !== problem('refused').title;
}

async function tryAnswerModel(services: Services): Promise<Verdict> {
  const signal = AbortSignal.timeout(SERVICE_LIMIT_MS);
  try {
    const server = await modelServer(services);
    const listed = await listModels(services, server, signal);
    const name = services.settings().answerModel || (await defaultModel(services, server, signal));
    // Ollama lists a model with its tag, which a request may leave out.
    if (listed.some((model) => [name, `${name}:latest`].includes(model.name))) {
      return ok(`${server.baseUrl} offers ${name}.`);
    }
    return warn(
      `${server.baseUrl} answers, but does not list ${name}. Choose a model in Settings.`,
    );
  } catch (error) {
    return fail(describe(problemFrom(error, 'no-network')));
  }
}
