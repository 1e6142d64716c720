import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OAUTH_REDIRECT_URL } from '../../../../../shared/settings/tools';

const USUAL = new URL(OAUTH_REDIRECT_URL);

export interface RedirectListener {
  url: string;
  /** Only a redirect that carries this counts, so no other page can end or take over the sign-in. */
  state: string;
  /** The query that the browser came back with. */
  arrived: Promise<URLSearchParams>;
  close: () => void;
}

/** Waits on loopback for the browser. A client that the user registered needs the usual port. */
export async function listenForRedirect(): Promise<RedirectListener> {
  const state = randomUUID();
  const server = await listenOn(Number(USUAL.port)).catch(() => listenOn(0));
  const arrived = new Promise<URLSearchParams>((resolve) => {
    server.on('request', (request, response) => {
      const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ''));
      const isOurs = query.get('state') === state;
      const outcome = query.has('code') ? 'That is all Sayso needs.' : 'Sayso was not signed in.';
      response.writeHead(isOurs ? 200 : 400, {
        'Content-Type': 'text/html; charset=utf-8',
        Connection: 'close',
      });
      const text = isOurs
        ? `${outcome} You can close this tab.`
        : 'This is not the sign-in that Sayso is waiting for.';
      response.end(page(text), () => isOurs && resolve(query));
    });
  });
  const url = new URL(USUAL);
  url.port = `${(server.address() as AddressInfo).port}`;
  return { url: url.href, state, arrived, close: () => server.close().closeAllConnections() };
}

async function listenOn(port: number): Promise<Server> {
  const server = createServer();
  await once(server.listen(port, USUAL.hostname), 'listening');
  return server;
}

function page(text: string): string {
  return `<!doctype html><html lang="en"><title>Sayso</title><meta name="color-scheme" content="light dark"><p style="margin-top:30vh;font:18px system-ui;text-align:center">${text}</p></html>`;
}
