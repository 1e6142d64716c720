import { isElsewhere } from './engine-choice';
import { isAzureAddress } from './service-hosts';
import type { Settings } from './settings';

const HOME_NETWORK = [
  /^(10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+)+$/,
  // The range that Tailscale and other private networks give out.
  /^100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7])(\.\d+)+$/,
  /^\[(f[cde]|::)/,
  /^[^.[]+$/,
  /\.(local|localhost|localdomain|lan|home|internal|home\.arpa|fritz\.box|ts\.net)$/,
];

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
  if (!isElsewhere(answerUrl)) return false;
  const host = new URL(answerUrl).hostname.replace(/\.$/, '');
  return !HOME_NETWORK.some((pattern) => pattern.test(host));
}
