import path from 'node:path';
import { build } from 'vite';
import { launchElectron, launchSayso } from '../../support/app.js';

export const PLAIN = path.join(import.meta.dirname, 'plain-client');
export const PLAIN_BUILD = path.join(process.env.XDG_RUNTIME_DIR ?? '', 'plain-client');

export const launchOnSocket = async (env) =>
  (await launchSayso({ env, settings: { transport: 'websocket' } })).app;

export function buildPlainClient() {
  return build({ root: PLAIN, base: './', logLevel: 'error', build: { outDir: PLAIN_BUILD } });
}

/** Each starts a client with these environment variables, and gives its Electron app. */
export const CLIENTS = {
  'Plain SDK client': async (env) => {
    const app = await launchElectron(PLAIN, { env: { ...env, PLAIN_CLIENT_BUILD: PLAIN_BUILD } });
    await (await app.firstWindow()).getByText('Ready').waitFor();
    return app;
  },
  Sayso: async (env) => (await launchSayso({ env })).app,
};
