/** What Settings does to show that a model server works. */
import { textParts } from '../../../shared/conversation/parts';
import type { ModelTrial } from '../../../shared/ipc/answers';
import { isPaid } from '../../../shared/settings/models-in-use';
import type { ToolInfo } from '../../../shared/tools/tool-call';
import type { Services } from '../../services';
import { askContextSize } from '../context/context-size';
import { ModelAnswerer } from '../model-answerer';
import { modelServer } from './model-server';
import { defaultModel } from './models';

const QUESTION = 'Call the check_connection tool, then say in a few words what it returned.';
/** Made up for the trial, so that no real tool can run and nothing of the user's is sent. */
const TOOL: ToolInfo = {
  name: 'check_connection',
  title: 'Connection check',
  description: 'Checks the connection to Sayso.',
  parameters: { type: 'object', properties: {} },
  enabled: true,
  missing: [],
  source: 'Settings',
  policy: 'allow',
  defaultPolicy: 'allow',
  timeoutSeconds: 1,
  reply: 'when-done',
  grouped: false,
};

/** Takes the chosen model through one tool round. Rejects with a ProblemError. */
export async function tryModel(services: Services, signal: AbortSignal): Promise<ModelTrial> {
  const settings = services.settings();
  if (isPaid(settings, settings.answerUrl)) services.spending.check();
  const server = await modelServer(services);
  const model = settings.answerModel || (await defaultModel(services, server, signal));
  const trial: ModelTrial = { model, api: 'responses', usesTools: false };
  await new ModelAnswerer(services, [], { model }).answer({
    prompt: { kind: 'user', parts: textParts(QUESTION) },
    tools: [TOOL],
    signal,
    say: () => undefined,
    note: () => undefined,
    log({ type }) {
      if (type === 'chat.round') trial.api = 'chat';
    },
    count: (_model, tokens) => services.spending.add({ model, tokens }),
    runTools(calls) {
      // One round shows enough, and a model that calls for ever would go on being paid for.
      const wantsReply = !trial.usesTools;
      trial.usesTools = true;
      return Promise.resolve(calls.map(() => ({ output: '{"connected":true}', wantsReply })));
    },
  });
  if (signal.aborted) throw server.failures.of('stalled');
  return { ...trial, context: await askContextSize(services.http, server, model, signal) };
}
