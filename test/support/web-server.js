import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { now } from './time.js';

/**
 * A loopback server for tools to call. `respond(request)` gives {status, headers, body}, where a
 * body that is an object goes as JSON. It may take its time, or never settle.
 */
export async function startWebServer(respond) {
  const requests = [];
  const server = createServer(async (incoming, outgoing) => {
    const url = new URL(incoming.url, `http://${incoming.headers.host}`);
    const request = {
      url,
      method: incoming.method,
      headers: incoming.headers,
      aborted: false,
      arrivedAt: now(),
    };
    outgoing.on('close', () => (request.aborted = !outgoing.writableEnded));
    request.bytes = await buffer(incoming);
    request.body = request.bytes.toString();
    requests.push(request);

    const { status = 200, headers, body = '' } = await respond(request);
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    outgoing.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
    request.answeredAt = now();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    requests,
    origin: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** The same server, by a name that Sayso takes for another computer's and Chromium finds on loopback. */
export const asIfElsewhere = (address) => address.replace('127.0.0.1', 'elsewhere.localhost');

/** A reply as SearXNG gives it. */
export function searchResults(...results) {
  const fill = (result) => ({ url: 'https://example.com/', content: '', ...result });
  return { body: { results: results.map(fill), answers: [], infoboxes: [] } };
}

/** OpenAI's reply to a web search, in the shape of a recorded one. */
export function hostedSearchReply() {
  const url = 'https://example.org/wiki/Otter_(sea)';
  const text = `**Sea otters** hold hands while they [sleep](${url}), so that they do not drift apart. ([example.org](${url}))`;
  const annotations = [{ type: 'url_citation', url, title: 'Sea otter' }];
  const output = [
    { type: 'reasoning', summary: [] },
    { type: 'web_search_call', action: { type: 'search', query: 'otters' } },
    { type: 'web_search_call', action: { type: 'open_page', url } },
    { type: 'message', content: [{ type: 'output_text', text, annotations }] },
  ];
  return { body: { output, usage: { input_tokens: 8500, output_tokens: 100 } } };
}
