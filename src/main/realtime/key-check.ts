import { z } from 'zod';
import type { KeyCheck } from '../../shared/ipc/settings';
import { tryParseJson } from '../../shared/json';
import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { problem, problemFrom, ProblemError } from '../../shared/problems';
import { liveModelProblem } from '../../shared/settings/models-in-use';
import type { Settings } from '../../shared/settings/settings';
import type { Http } from '../net/http';
import { problemOfReply, resolveProvider } from '../net/provider';

const modelList = z.object({
  data: z.array(z.object({ id: z.string(), shutdown_date: z.string().nullish() })),
});

/** Tries a key on the model list, which is free and also shows whether the model is on offer. */
export async function checkKey(http: Http, settings: Settings, key: string): Promise<KeyCheck> {
  try {
    const service = resolveProvider(settings, key);
    const reply = await http({
      url: `${service.baseUrl}/models`,
      credentials: service.credentials,
      signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS),
    });
    if (reply.text.includes('api.model.read')) {
      const advice = 'This key may not list models, so the first turn will be its test.';
      return { verdict: 'doubtful', problem: { title: 'The key could not be checked', advice } };
    }
    if (!reply.ok) {
      const found = problemOfReply(reply, service);
      // A key that lacks one permission may still be the right one.
      const verdict = found.title === problem('bad-key').title ? 'refused' : 'doubtful';
      return { verdict, problem: found };
    }
    const unusable = liveModelProblem(settings.model, 'voice');
    if (unusable) return { verdict: 'doubtful', problem: unusable };
    // Elsewhere the model setting names a deployment, which the list need not show.
    return service.provider === 'openai' ? checkModel(reply.text, settings) : { verdict: 'works' };
  } catch (error) {
    const verdict = error instanceof ProblemError ? 'refused' : 'doubtful';
    return { verdict, problem: problemFrom(error, 'no-network') };
  }
}

function checkModel(body: string, { model }: Settings): KeyCheck {
  const models = modelList.safeParse(tryParseJson(body)).data?.data;
  if (!models) return { verdict: 'doubtful', problem: problem('wrong-address') };

  const listed = models.find(({ id }) => id === model);
  if (!listed) {
    const detail = `The key works, but ${model} is not among its models.`;
    return { verdict: 'doubtful', problem: problem('model-gone', detail) };
  }
  if (!listed.shutdown_date) return { verdict: 'works' };
  return {
    verdict: 'doubtful',
    problem: {
      title: `${model} shuts down on ${listed.shutdown_date}`,
      advice: 'The key works. Choose a newer model in Settings.',
      settingsPage: 'voice',
    },
  };
}
