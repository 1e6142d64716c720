import type { Agent } from 'node:http';

/**
 * The agent for the first of Chromium's answers, such as "PROXY host:3128; DIRECT". Undefined
 * means a direct connection.
 */
export async function proxyAgent(answer: string): Promise<Agent | undefined> {
  const [kind = '', address] = answer.split(';')[0]?.trim().split(/\s+/) ?? [];
  if (address === undefined) return undefined;
  if (kind.startsWith('SOCKS')) {
    const { SocksProxyAgent } = await import('socks-proxy-agent');
    return new SocksProxyAgent(`${kind === 'SOCKS5' ? 'socks5h' : 'socks4'}://${address}`);
  }
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  return new HttpsProxyAgent(`${kind === 'PROXY' ? 'http' : 'https'}://${address}`);
}
