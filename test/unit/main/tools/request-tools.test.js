import { expect, it, vi } from 'vitest';
import { serve, toolboxRig } from '../../../support/toolbox-rig.js';

const parameters = [{ name: 'seats', description: 'How many', type: 'integer', required: true }];

/** Checks a signature as a back end would, with WebCrypto rather than the code that made it. */
async function isSigned(secret, body, signature) {
  const key = await crypto.subtle.importKey(
    'raw',
    Buffer.from(secret),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['verify'],
  );
  return (
    /^[0-9a-f]{64}$/.test(signature) &&
    crypto.subtle.verify('HMAC', key, Buffer.from(signature, 'hex'), Buffer.from(body))
  );
}

async function setUp({
  respond = () => ({ body: 'Booked' }),
  onEvent = () => ({}),
  ...options
} = {}) {
  const [backEnd, events] = [await serve(respond), await serve(onEvent)];
  const requestTools = [
    { id: 'def-1', name: 'book', description: '', url: backEnd.origin, parameters },
  ];
  const rig = toolboxRig({ requestTools, eventsUrl: events.origin }, options);
  const book = (...all) =>
    all.map((seats, index) =>
      rig.call(
        'book',
        { seats },
        { id: `call-${index}`, group: { id: 'group-1', size: all.length } },
      ),
    );
  return { ...rig, book, backEnd, events };
}

it('posts a group in parallel, signed, between signed started and finished events', async () => {
  const { book, backEnd, events, secrets, toolbox } = await setUp({
    respond: async ({ body }) => {
      await vi.waitUntil(() => backEnd.requests.length === 2, 4000);
      return body.includes('2') ? { body: 'Booked' } : { status: 409, body: 'Full' };
    },
  });
  const outcomes = await Promise.all(book(2, 9));
  await toolbox.close();
  expect(outcomes.map(({ status }) => status)).toEqual(['done', 'failed']);

  const second = backEnd.requests.find(({ body }) => body === '{"seats":9}');
  expect(second.headers).toMatchObject({
    'x-gabber-tool-call-id': 'call-1',
    'x-gabber-tool-call-group-id': 'group-1',
    'x-gabber-tool-call-group-index': '1',
    'x-gabber-tool-call-group-length': '2',
    'x-gabber-tool-definition-id': 'def-1',
    'x-gabber-tool-definition-name': 'book',
    'x-gabber-realtime-session-id': 'session-1',
  });
  const call = (index, seats) => ({
    id: `call-${index}`,
    tool_definition_id: 'def-1',
    function: { name: 'book', arguments: { seats } },
  });
  const result = (index, code, response_string) => ({
    tool_call_id: `call-${index}`,
    tool_definition_id: 'def-1',
    code,
    response_string,
  });
  const payload = {
    realtime_session: 'session-1',
    group: 'group-1',
    tool_calls: [call(0, 2), call(1, 9)],
  };
  expect(events.requests.map(({ body }) => JSON.parse(body))).toEqual([
    { type: 'tool.calls_started', payload },
    {
      type: 'tool.calls_finished',
      payload: {
        ...payload,
        tool_call_results: [result(0, 200, 'Booked'), result(1, 409, 'Full')],
      },
    },
  ]);

  const secret = await secrets.get('signingSecret');
  for (const { body, headers } of [...backEnd.requests, ...events.requests]) {
    const signature = headers['x-gabber-body-signature'] ?? headers['x-webhook-signature'];
    expect(await isSigned(secret, body, signature)).toBe(true);
    expect(await isSigned(secret, `${body} `, signature)).toBe(false);
  }
});

it('leaves a denied call and an invalid one out of the group and its events', async () => {
  const { book, backEnd, events, approvals, toolbox } = await setUp({ answer: null });
  const outcomes = book(1, 'two', 3);
  approvals.answer('call-0', 'deny');
  approvals.answer('call-2', 'once');
  expect((await Promise.all(outcomes)).map(({ status }) => status)).toEqual([
    'denied',
    'failed',
    'done',
  ]);
  await toolbox.close();
  expect(backEnd.requests).toMatchObject([
    { headers: { 'x-gabber-tool-call-group-index': '0', 'x-gabber-tool-call-group-length': '1' } },
  ]);
  expect(JSON.parse(events.requests[1].body).payload.tool_calls).toMatchObject([{ id: 'call-2' }]);
});

it('never starts or reports a call that is cancelled while its group waits for an approval', async () => {
  const { book, backEnd, events, approvals, toolbox } = await setUp({ answer: null });
  const outcomes = book(4711, 3);
  approvals.answer('call-0', 'once');
  await new Promise((resolve) => setImmediate(resolve));
  toolbox.runner.cancel('call-0');
  approvals.answer('call-1', 'once');
  expect((await Promise.all(outcomes)).map(({ status }) => status)).toEqual(['cancelled', 'done']);
  await toolbox.close();
  expect(backEnd.requests.map(({ body }) => body)).toEqual(['{"seats":3}']);
  expect(events.requests.map(({ body }) => JSON.parse(body).payload.tool_calls)).toMatchObject([
    [{ id: 'call-1' }],
    [{ id: 'call-1' }],
  ]);
});

it('ends a cancelled call without waiting for the rest of its group', async () => {
  const { book, approvals, toolbox } = await setUp({ answer: null });
  const [first] = book(1, 2);
  approvals.answer('call-0', 'once');
  await new Promise((resolve) => setImmediate(resolve));
  toolbox.runner.cancel('call-0');
  expect((await first).status).toBe('cancelled');
  expect(approvals.pending).toHaveLength(1);
  toolbox.runner.cancelAll();
});

it('finishes a call while the events URL has still not answered', async () => {
  let answer;
  const waiting = new Promise((resolve) => (answer = resolve));
  const { book, events } = await setUp({ onEvent: () => waiting });
  expect((await book(2)[0]).status).toBe('done');
  expect(events.requests.filter(({ answeredAt }) => answeredAt)).toEqual([]);
  answer({});
});
