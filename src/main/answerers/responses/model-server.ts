import { isOpenAi } from '../../../shared/settings/service-hosts';
import { apiEndpoint, type ApiEndpoint } from '../../net/api-endpoint';
import type { Services } from '../../services';
import { Failures } from './failures';

export interface ModelServer extends ApiEndpoint {
  /** OpenAI's own service or Azure's, which alone have encrypted reasoning. */
  isOpenAi: boolean;
  failures: Failures;
}

/** The server that the settings name right now. Throws a ProblemError when it needs a key. */
export async function modelServer(services: Services): Promise<ModelServer> {
  const settings = services.settings();
  const { answerUrl } = settings;
  const endpoint = await apiEndpoint(services, answerUrl, 'answerKey');
  const { baseUrl, key } = endpoint;
  // The key as it is sent may be only a part of the secret as it was pasted.
  const redact = (text: string): string =>
    services.redact(key ? text.replaceAll(key, '[key]') : text);
  const failures = new Failures(baseUrl, redact);
  return { ...endpoint, isOpenAi: isOpenAi(settings, answerUrl), failures };
}
