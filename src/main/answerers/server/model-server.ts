import { presetAt, type ModelPreset } from '../../../shared/settings/model-presets';
import { isOpenAi } from '../../../shared/settings/service-hosts';
import { apiEndpoint, type ApiEndpoint } from '../../net/api-endpoint';
import type { Services } from '../../services';
import { Failures } from './failures';

/** A gateway under OpenAI's name may pass a request on to anyone's model. */
const OTHER_MAKERS =
  /llama|qwen|qwq|gemma|gemini|[mx]istral|ministral|deepseek|claude|phi-?\d|gpt-oss|glm|kimi|granite|\.gguf$/i;

export interface ModelServer extends ApiEndpoint {
  /** OpenAI's own service or Azure's, which alone get strict schemas and have encrypted reasoning. */
  isOpenAi: boolean;
  preset?: ModelPreset;
  failures: Failures;
}

/** The server that the settings name right now. Throws a ProblemError when it needs a key. */
export async function modelServer(services: Services, model?: string): Promise<ModelServer> {
  const settings = services.settings();
  const { answerUrl, answerModel, answerApi } = settings;
  const endpoint = await apiEndpoint(services, answerUrl, 'answerKey');
  const { key } = endpoint;
  // A server's manual often gives the whole address.
  const baseUrl = endpoint.baseUrl.replace(/\/(chat\/completions|responses)$/, '');
  // The key as it is sent may be only a part of the secret as it was pasted.
  const redact = (text: string): string =>
    services.redact(key ? text.replaceAll(key, '[key]') : text);
  const preset = presetAt(baseUrl);
  const isGateway =
    isOpenAi(settings, answerUrl) && !preset && !OTHER_MAKERS.test(model ?? answerModel);
  return {
    ...endpoint,
    baseUrl,
    preset,
    isOpenAi: endpoint.isAzure || isOpenAi(settings, baseUrl) || isGateway,
    failures: new Failures(baseUrl, redact, answerApi),
  };
}
