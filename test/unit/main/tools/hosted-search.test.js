import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Spending } from '../../../../src/main/cost/spending';
import { describeEstimate, estimate } from '../../../../src/shared/settings/cost';
import { hostedSearchReply } from '../../../support/web-server.js';
import { memoryFile, toolboxRig } from '../../../support/toolbox-rig.js';

const KEY = 'sk-pl4nted-s3cret';
const RECORDINGS = path.join(import.meta.dirname, '../../../../../shared/data/web-search');

async function setUp(settings, respond = () => Response.json(hostedSearchReply().body)) {
  const requests = [];
  const transport = async (url, init) => respond(requests[requests.push({ url, ...init }) - 1]);
  const rig = toolboxRig(settings, { transport });
  const isOffered = () =>
    rig.toolbox.registry.list().find(({ name }) => name === 'web_search').enabled;
  const wasOffered = isOffered();
  await rig.secrets.set('apiKey', KEY, 'keychain');
  const search = () => rig.run('web_search', { query: 'otters' });
  return Object.assign(rig, { requests, wasOffered, isOffered, search });
}

it('needs only a key, and gives a plain answer, its sources and its cost', async () => {
  const rig = await setUp();
  expect([rig.wasOffered, rig.isOffered()]).toEqual([false, true]);
  const { answers, results, usage } = await rig.search();
  expect(answers).toEqual([
    'Sea otters hold hands while they sleep, so that they do not drift apart.',
  ]);
  expect(results).toEqual([
    { title: 'Sea otter', url: 'https://example.org/wiki/Otter_(sea)', content: '' },
  ]);
  expect(rig.requests[0].url).toBe('https://api.openai.com/v1/responses');
  expect(JSON.parse(rig.requests[0].body)).toMatchObject({ input: 'otters', store: false });
  expect(rig.counted).toEqual([usage]);
  expect(describeEstimate(estimate([usage], []))).toBe(
    '8,600 tokens · 1 web search · about $0.011',
  );
});

it('counts its fee toward the daily cap, and stops there', async () => {
  const rig = await setUp();
  const spending = new Spending(
    memoryFile(),
    () => ({ dailyCap: 0.02, prices: [] }),
    () => new Date(2026, 2, 4, 12),
  );
  Object.assign(rig.spending, {
    check: () => spending.check(),
    add: (usage) => spending.add(usage),
  });
  await rig.search();
  await rig.search();
  expect(await rig.search()).toMatch(/cap/i);
  spending.close();
  expect([rig.requests.length, spending.days[0].searches]).toEqual([2, 2]);
});

it('counts a search that was cancelled on its way', async () => {
  const rig = await setUp({}, ({ signal }) => {
    rig.toolbox.runner.cancelAll();
    signal.throwIfAborted();
  });
  expect(await rig.search()).toContain('cancelled');
  await expect.poll(() => rig.counted).toMatchObject([{ searches: 1 }]);
});

it('gives way to SearXNG', async () => {
  const rig = await setUp({ searxngUrl: 'http://search.test' }, () =>
    Response.json({ results: [] }),
  );
  await rig.search();
  expect(rig.requests.map(({ url }) => new URL(url).host)).toEqual(['search.test']);
});

it.each([
  { engine: 'pipeline', answerer: 'commands' },
  { answerer: 'commands' },
  { engine: 'pipeline', answerUrl: 'http://localhost:11434/v1' },
  { engine: 'pipeline', answerUrl: 'http://desk.local:11434/v1' },
  ...[
    'ollama.localhost',
    'localhost.',
    '[::ffff:127.0.0.1]',
    '100.101.2.3',
    'desk.tail1.ts.net',
  ].map((host) => ({ engine: 'pipeline', answerUrl: `http://${host}:11434/v1` })),
  { provider: 'self-hosted', baseUrl: 'http://127.0.0.1:8765/v1' },
  { provider: 'azure', baseUrl: 'https://mine.openai.azure.com' },
])('sends nothing to OpenAI with %j', async (settings) => {
  const rig = await setUp(settings);
  expect(await rig.search()).toContain('not set up');
  expect([rig.isOffered(), rig.requests]).toEqual([false, []]);
});

it.each([
  [
    401,
    ({ headers }) => ({ error: { message: headers.Authorization } }),
    'The API key was refused',
  ],
  [200, () => ({ output: [], error: { message: `No ${KEY}` } }), 'gave no answer'],
  [200, () => 'Hello', 'could not be read'],
])('explains a %i that has no answer, without the key', async (status, body, told) => {
  const rig = await setUp({}, (request) => Response.json(body(request), { status }));
  const error = await rig.search();
  expect(error).toContain(told);
  expect(error).not.toContain(KEY);
});

describe.skipIf(!existsSync(RECORDINGS))('real replies, from ../shared/data/web-search', () => {
  it.each([
    ['openai-one-search.json', 1],
    ['openai-stream-two-searches.json', 2],
  ])('reads %s', async (name, searches) => {
    const { body, expect: wanted } = JSON.parse(readFileSync(path.join(RECORDINGS, name), 'utf8'));
    // Sayso asks for no stream, and a stream's last event holds the same reply whole.
    const last = /^data: (.*"response\.completed".*)$/m.exec(body)?.[1];
    const reply = last ? JSON.parse(last).response : JSON.parse(body);
    const { answers, results, usage } = await (
      await setUp({}, () => Response.json(reply))
    ).search();
    expect(answers[0]).not.toMatch(/https?:|\]\(/);
    expect(wanted.text).toContain(answers[0].slice(0, 4));
    expect(results.map(({ url }) => url)).toEqual([
      ...new Set(wanted.citations.map(({ url }) => url)),
    ]);
    expect(usage.searches).toBe(searches);
  });
});
