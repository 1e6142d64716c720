import { isElsewhere } from './engine-choice';
import { isAzureAddress } from './service-hosts';
import type { Settings } from './settings';

const HOME_NETWORK =
  /^(10|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+)+$|^\[f[cde]|^[^.[]+$|\.(local|lan|internal|home\.arpa)$/;

/**
 * Whether OpenAI's search may be used, given a key. Choosing the built-in commands, or a model on
 * this computer or its network, is choosing not to send one's words out.
 */
export function mayUseHostedSearch(settings: Settings): boolean {
  const { searxngUrl, provider, baseUrl, engine, answerer, answerUrl } = settings;
  if (searxngUrl || provider !== 'openai' || isAzureAddress(baseUrl)) return false;
  if (engine === 'realtime') return true;
  if (answerer === 'commands') return false;
  if (answerUrl === '') return true;
  return isElsewhere(answerUrl) && !HOME_NETWORK.test(new URL(answerUrl).hostname);
}
