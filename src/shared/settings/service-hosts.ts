/** What an address says about whose service it is. */
import type { Settings } from './settings';

const AZURE_HOST =
  /\.(openai|services\.ai|cognitiveservices)\.azure\.(com|us|cn)$|\.api\.cognitive\.microsoft\.(com|us)$/;

export function isThisComputer(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(hostname);
}

export function isAzureAddress(address: string): boolean {
  return URL.canParse(address) && AZURE_HOST.test(new URL(address).hostname);
}

/** Whether `address` is OpenAI's own service or Azure's. An empty one means the Realtime service. */
export function isOpenAi({ baseUrl, provider }: Settings, address: string): boolean {
  if (address === '' && provider !== 'self-hosted') return true;
  const url = address || baseUrl;
  if (isAzureAddress(url)) return true;
  return URL.canParse(url) && /(^|\.)api\.openai\.com$/.test(new URL(url).hostname);
}
