import { faultOf, MODELS, sessionSchema } from './client-events.js';

const json = (status, body) => ({ status, type: 'application/json', body: JSON.stringify(body) });
const refusal = (status, code, message) =>
  json(status, { error: { type: 'invalid_request_error', code, message } });

/**
 * The HTTP side of the three kinds of service: OpenAI under /v1, Azure under /openai/v1, and a
 * self-hosted server under /local. `world.answer(sdp, session)` makes the call.
 */
export async function route(request, world) {
  const { pathname, searchParams } = new URL(request.url);
  const [, prefix, path] = /^(\/v1|\/openai\/v1|\/local)(\/.*)/.exec(pathname) ?? [];
  if (!prefix) return { status: 404, body: 'Not found' };

  const bearer = request.headers.get('authorization')?.replace(/^Bearer /, '');
  const isAzure = prefix === '/openai/v1';
  const key = isAzure ? request.headers.get('api-key') : bearer;
  const admitted =
    isAzure && path.startsWith('/realtime/calls')
      ? world.clientSecrets.has(bearer)
      : key === world.key || prefix === '/local';
  if (!admitted) return refusal(401, 'invalid_api_key', `Incorrect API key provided: ${key}.`);

  const action = `${request.method} ${path}`;
  if (action === 'GET /realtime' && request.headers.get('upgrade') === 'websocket') {
    if (world.options.refuse) return json(world.options.refuse.status, world.options.refuse.body);
    const model = searchParams.get('model');
    return sessionFault({ type: 'realtime', model }) ?? { status: 101, model };
  }
  const hangUp = /^POST \/realtime\/calls\/(\w+)\/hangup$/.exec(action);
  if (hangUp) return { status: world.hangUp(hangUp[1]) ? 200 : 404 };
  if (action === 'GET /models') return json(200, { data: MODELS.map((id) => ({ id })) });
  if (action === 'POST /responses' && world.options.refusesSearch)
    return json(500, { error: { message: `Refused ${[...request.headers.values()]}` } });
  if (action === 'POST /realtime/client_secrets') {
    const { session } = await request.json();
    const value = `ek_${world.clientSecrets.size}`;
    world.clientSecrets.set(value, session);
    return sessionFault(session) ?? json(200, { value });
  }
  if (action !== `POST ${prefix === '/local' ? '/webrtc' : '/realtime/calls'}`)
    return { status: 404 };
  if (world.options.refuse) return json(world.options.refuse.status, world.options.refuse.body);

  const type = request.headers.get('content-type') ?? '';
  if (type === 'application/sdp') {
    const model = searchParams.get('model') ?? MODELS[0];
    return call(
      await request.text(),
      world.clientSecrets.get(bearer) ?? { type: 'realtime', model },
    );
  }
  if (prefix !== '/v1' || !type.startsWith('multipart/form-data')) {
    return refusal(400, 'unsupported_content_type', `Unsupported content type: ${type}`);
  }
  const form = await request.formData();
  if (typeof form.get('sdp') !== 'string')
    return refusal(400, 'invalid_form_data', 'No sdp field.');
  return call(form.get('sdp'), JSON.parse(form.get('session')));

  async function call(sdp, session) {
    if (!/^v=0\r\n[^]*^m=audio [^]*\r\n$/m.test(sdp)) {
      return refusal(400, 'invalid_offer', 'The offer is not SDP with an audio section.');
    }
    const fault = sessionFault(session);
    if (fault) return fault;
    const { id, answer } = await world.answer(sdp, session);
    return { status: 201, body: answer, location: `${pathname}/${id}` };
  }
}

function sessionFault(session) {
  const { error } = sessionSchema.safeParse(session);
  if (error) return json(400, { error: faultOf(error) });
  if (MODELS.includes(session.model)) return undefined;
  return refusal(404, 'model_not_found', `The model ${session.model} does not exist.`);
}
