// MCP servers at an address: a plain one with sessions, the old SSE kind, and a sign-in in front of either.
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const json = (response, status, body, headers) =>
  response
    .writeHead(status, { 'Content-Type': 'application/json', ...headers })
    .end(typeof body === 'string' ? body : JSON.stringify(body));

/** `handle({url, method, headers, body}, response)` answers each request, and `requests` keeps them. */
export async function startHttp(handle) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    const url = new URL(incoming.url, `http://${headers.host}`);
    requests.push({ url, method, headers, body: await text(incoming) });
    await handle(requests.at(-1), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, stop: () => server.close().closeAllConnections() };
}

/**
 * `tools` are listed as given. `results` has each tool's result, or JSON text to send as it is.
 * `calls` keeps the text of each call that ran.
 */
export function mcpHandler({ tools, results = {}, sse = false, expiredStatus = 404 }) {
  const sessions = new Map();
  const calls = [];
  const replyTo = (body) => {
    const { id, method, params } = JSON.parse(body);
    if (id === undefined) return undefined;
    if (method === 'tools/call') calls.push(body);
    const result = {
      initialize: {
        protocolVersion: '2025-06-18',
        capabilities: tools ? { tools: {} } : {},
        serverInfo: { name: 'stand-in', version: '1' },
      },
      'tools/list': { tools },
      'tools/call': results[params?.name] ?? { content: [{ type: 'text', text: 'Ran.' }] },
    }[method];
    return `{"jsonrpc":"2.0","id":${id},"result":${typeof result === 'string' ? result : JSON.stringify(result)}}`;
  };
  const expired = (response) =>
    json(response, expiredStatus, { error: { code: -32_000, message: 'No valid session ID' } });

  const overSse = ({ url, method, body }, response) => {
    if (method === 'GET') {
      const session = randomUUID();
      sessions.set(session, response.writeHead(200, { 'Content-Type': 'text/event-stream' }));
      return response.write(`event: endpoint\ndata: /messages?session=${session}\n\n`);
    }
    if (url.pathname !== '/messages') return response.writeHead(405).end();
    const stream = sessions.get(url.searchParams.get('session'));
    if (!stream) return expired(response);
    response.writeHead(202).end();
    const reply = replyTo(body);
    if (reply) stream.write(`event: message\ndata: ${reply}\n\n`);
  };
  const overHttp = ({ method, headers, body }, response) => {
    if (method !== 'POST') return response.writeHead(405).end();
    const isNew = JSON.parse(body).method === 'initialize';
    const session = isNew ? randomUUID() : headers['mcp-session-id'];
    if (isNew) sessions.set(session, true);
    if (!sessions.has(session)) return expired(response);
    const reply = replyTo(body);
    if (reply) json(response, 200, reply, { 'Mcp-Session-Id': session });
    else response.writeHead(202).end();
  };
  return { sessions, calls, handle: sse ? overSse : overHttp };
}

/**
 * An authorization server that checks PKCE and rotates refresh tokens, and `guard`, which puts it
 * in front of a handler. A call to a tool named "write" needs the scope "write".
 */
export async function startSignInService({ registers = true } = {}) {
  const [codes, access, refresh] = [new Map(), new Map(), new Map()];
  const service = { access, refresh, isDown: false, denies: false, expiresIn: 3600 };
  const issue = (scope) => {
    const tokens = { access_token: `at-${randomUUID()}`, refresh_token: `rt-${randomUUID()}` };
    access.set(tokens.access_token, scope);
    refresh.set(tokens.refresh_token, scope);
    return { ...tokens, token_type: 'Bearer', expires_in: service.expiresIn };
  };
  const routes = {
    '/.well-known/oauth-authorization-server': ({ url: { origin } }, response) =>
      json(response, 200, {
        issuer: origin,
        authorization_endpoint: `${origin}/authorize`,
        token_endpoint: `${origin}/token`,
        revocation_endpoint: `${origin}/revoke`,
        registration_endpoint: registers ? `${origin}/register` : undefined,
        response_types_supported: ['code'],
        code_challenge_methods_supported: ['S256'],
      }),
    '/register': ({ body }, response) =>
      json(response, 201, { ...JSON.parse(body), client_id: 'registered' }),
    '/authorize': ({ url }, response) => {
      const query = Object.fromEntries(url.searchParams);
      const code = randomUUID();
      codes.set(code, query);
      const outcome = service.denies ? { error: 'access_denied' } : { code };
      const back = new URLSearchParams({ ...outcome, state: query.state });
      response.writeHead(302, { Location: `${query.redirect_uri}?${back}` }).end();
    },
    '/token': ({ body }, response) => {
      if (service.isDown) return json(response, 503, 'Back soon');
      const form = Object.fromEntries(new URLSearchParams(body));
      const proof = createHash('sha256').update(`${form.code_verifier}`).digest('base64url');
      const asked = codes.get(form.code);
      const scope = asked?.code_challenge === proof ? asked.scope : refresh.get(form.refresh_token);
      refresh.delete(form.refresh_token);
      if (scope) json(response, 200, issue(scope));
      else json(response, 400, { error: 'invalid_grant' });
    },
    '/revoke': ({ body }, response) => {
      refresh.delete(new URLSearchParams(body).get('token'));
      response.end();
    },
  };
  const server = await startHttp((request, response) =>
    routes[request.url.pathname](request, response),
  );

  service.guard = (handle) => (request, response) => {
    const { url, headers, body } = request;
    if (url.pathname === '/about') {
      const resource = service.resource ?? url.origin;
      return json(response, 200, { resource, authorization_servers: [server.origin] });
    }
    if (service.redirectsTo)
      return response.writeHead(307, { Location: service.redirectsTo }).end();
    const refuse = (status, error, scope) => {
      const challenge = `Bearer error="${error}", scope="${scope}", resource_metadata="${url.origin}/about"`;
      json(response, status, { error }, { 'WWW-Authenticate': challenge });
    };
    const granted = access.get(headers.authorization?.replace('Bearer ', ''));
    if (!granted) return refuse(401, 'invalid_token', 'read');
    const lacksScope = body.includes('"name":"write"') && !granted.includes('write');
    return lacksScope ? refuse(403, 'insufficient_scope', 'write') : handle(request, response);
  };
  return Object.assign(service, server);
}

export function httpServer(name, url, fields) {
  return { id: name, name, enabled: true, transport: 'http', url, secretNames: [], ...fields };
}
