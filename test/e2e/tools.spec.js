import { expect, test } from '../support/fixtures.js';
import { now } from '../support/time.js';
import { searchResults } from '../support/web-server.js';

const search = (query) => ({ name: 'web_search', arguments: { query } });
const toolNames = (session) => session.tools.map(({ name }) => name);
const outputs = (service) => service.items('function_call_output').map(({ output }) => output);

test('parallel calls run at the same time and get one reply', async ({
  launch,
  service,
  serve,
}) => {
  const answers = new Map();
  const searxng = await serve(
    ({ url }) => new Promise((resolve) => answers.set(url.searchParams.get('q'), resolve)),
  );
  await service.script({ calls: ['a', 'b', 'c'].map(search) }, { say: 'All three.' });
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin } });
  await sayso.type('Look up three things.');

  await expect.poll(() => answers.size).toBe(3);
  await expect(sayso.status).toHaveText('Using a tool');
  await expect(sayso.cards.getByText('Running…')).toHaveCount(3);
  for (const query of ['c', 'a', 'b']) {
    answers.get(query)(searchResults({ title: `About ${query}` }));
    await expect(sayso.cards.getByText(`About ${query}`)).toBeVisible();
  }

  await expect(sayso.lines.last()).toHaveText('All three.');
  expect(outputs(service).map((output) => JSON.parse(output).query)).toEqual(['c', 'a', 'b']);
  expect(service.events('response.create')).toHaveLength(2);
});

test('a card shows the result, raw JSON, arguments, endpoint and duration, and copies', async ({
  launch,
  service,
  serve,
}) => {
  const title = '<img src=x onerror=alert(1)> & more';
  const searxng = await serve(() =>
    searchResults({ title }, { title: 'Local', url: 'file:///etc/hosts' }),
  );
  const colors = ['#003f5c', 'fa0'];
  await service.script({
    calls: [
      search('fish & chips?'),
      { name: 'display_color_palette', arguments: { theme: 'Sea', colors } },
    ],
  });
  const sayso = await launch({
    env: { SEARXNG_URL: `${searxng.origin}/`, SEARXNG_USER: 'ada', SEARXNG_PASS: 'pässword' },
  });
  await sayso.type('Go.');
  const [card, palette] = [sayso.cards.first(), sayso.cards.last()];

  await expect(card.getByRole('link')).toHaveText(title);
  await expect(card.locator('.endpoint')).toHaveText(`GET ${searxng.origin}/search`);
  await expect(card.locator('header')).toContainText(/\d m?s/);
  const [{ url, headers }] = searxng.requests;
  expect(Object.fromEntries(url.searchParams)).toEqual({ q: 'fish & chips?', format: 'json' });
  expect(headers.authorization).toBe(`Basic ${Buffer.from('ada:pässword').toString('base64')}`);

  await expect(card.locator('details pre')).toBeHidden();
  await card.getByText('View arguments').click();
  await expect(card.locator('details pre')).toHaveText('{ "query": "fish & chips?" }');
  await card.getByRole('button', { name: 'Raw JSON' }).click();
  const raw = await card.locator('.result pre').textContent();
  expect(JSON.parse(raw).results[0].title).toBe(title);
  await card.getByRole('button', { name: 'Copy result' }).click();
  await expect.poll(() => sayso.app.evaluate(({ clipboard }) => clipboard.readText())).toBe(raw);

  await expect(palette.locator('.swatches code')).toHaveText(['#003F5C', '#FFAA00']);
  await expect(palette.locator('.swatches i').last()).toHaveCSS(
    'background-color',
    'rgb(255, 170, 0)',
  );
});

test('each way a call can go wrong gives one output, a readable card and a spoken reply', async ({
  launch,
  service,
  serve,
  person,
}) => {
  test.slow();
  const long = `${'é'.repeat(40_000)} the end`;
  const replies = {
    refused: { status: 403 },
    huge: searchResults({ title: 'Long', content: long }),
  };
  const searxng = await serve(
    ({ url }) => replies[url.searchParams.get('q')] ?? new Promise(() => {}),
  );
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin } });
  const cases = [
    [{ name: 'launch_rocket' }, 'There is no tool named'],
    [{ name: 'web_search', arguments: '{"query": "unfinished' }, 'not valid JSON'],
    [search(42), 'query: Invalid input: expected string'],
    [search('refused'), 'search.formats'],
    [search('huge'), 'Cut here', 'the end'],
    [search('hangs'), 'longer than 30 s'],
  ];

  for (const [index, [call, told, shown = told]] of cases.entries()) {
    await service.script({ calls: [call] }, { say: 'Oh well.' });
    await sayso.type('Try this.');
    await expect(sayso.cards.nth(index)).toContainText(shown, { timeout: 45_000 });
    const answered = now();
    await expect.poll(() => outputs(service).length).toBe(index + 1);
    expect(outputs(service)[index]).toContain(told);
    await expect.poll(() => person.ear.firstSoundAfter(answered - 1000)).toBeTruthy();
    await expect(sayso.lines.last()).toHaveText('Oh well.');
    await expect(sayso.status).toHaveText('Ready');
    await person.ear.quiet(answered, 1100);
  }

  expect(service.events('response.create')).toHaveLength(cases.length * 2);
  expect(Buffer.byteLength(outputs(service)[4])).toBeLessThanOrEqual(16 * 1024);
  expect(searxng.requests.map(({ aborted }) => aborted)).toEqual([false, false, true]);
});

test('a cut-off call never runs, and Escape aborts one that is running', async ({
  launch,
  service,
  serve,
}) => {
  const searxng = await serve(() => new Promise(() => {}));
  await service.script(
    { calls: [{ ...search('cut'), cutOff: true }] },
    { calls: [search('slow')] },
  );
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin } });
  await sayso.type('First.');
  await expect(sayso.cards).toContainText('never ran');

  await sayso.type('Second.');
  await expect.poll(() => searxng.requests.length).toBe(1);
  await sayso.page.keyboard.press('Escape');

  await expect(sayso.cards.last()).toContainText('cancelled');
  await expect(sayso.status).toHaveText('Ready');
  await expect.poll(() => searxng.requests[0].aborted).toBe(true);
  expect(searxng.requests.map(({ url }) => url.searchParams.get('q'))).toEqual(['slow']);
  await expect.poll(() => outputs(service)).toEqual(['{"error":"The user cancelled this call."}']);
  expect(service.events('response.create')).toHaveLength(2);
});

test('a redirect to another origin is followed without the password, and a huge reply is refused', async ({
  launch,
  service,
  serve,
}) => {
  const elsewhere = await serve(() => searchResults({ title: 'Moved' }));
  const replies = {
    moved: { status: 302, headers: { location: elsewhere.origin } },
    huge: { body: Buffer.alloc(6 * 2 ** 20) },
    locked: { status: 401, headers: { 'www-authenticate': 'Basic realm="search"' } },
    empty: { status: 204 },
  };
  const searxng = await serve(({ url }) => replies[url.searchParams.get('q')]);
  await service.script({ calls: Object.keys(replies).map(search) });
  const sayso = await launch({
    env: { SEARXNG_URL: searxng.origin, SEARXNG_USER: 'a', SEARXNG_PASS: 'b' },
  });
  await sayso.type('Go.');

  await expect(sayso.cards).toContainText([
    'Moved',
    'limit of 5 MB',
    'user name and password',
    'not SearXNG’s JSON',
  ]);
  expect(searxng.requests[0].headers.authorization).toBeDefined();
  expect(elsewhere.requests[0].headers.authorization).toBeUndefined();
});

test('a reply that breaks off, or has an odd status or header, ends only its own call', async ({
  launch,
  service,
  serve,
}) => {
  const replies = {
    cut: { headers: { 'content-length': 500, connection: 'close' }, body: '{"results":[' },
    odd: { status: 999 },
    accented: {
      ...searchResults({ title: 'Found' }),
      headers: { server: Buffer.from('東京').toString('latin1') },
    },
  };
  const searxng = await serve(({ url }) => replies[url.searchParams.get('q')]);
  await service.script({ calls: Object.keys(replies).map(search) }, { say: 'One worked.' });
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin } });
  await sayso.type('Go.');

  await expect(sayso.cards).toContainText(['broke off', 'failed (999)', 'Found']);
  await expect(sayso.lines.last()).toHaveText('One worked.');
});

test('the model is offered web_search only while it has somewhere to search, even mid-call', async ({
  launch,
  service,
}) => {
  // Unlike OpenAI, a server of one's own has no search.
  const sayso = await launch({ settings: { provider: 'self-hosted' } });
  await sayso.type('Hello.');
  await expect(sayso.lines.last()).toHaveText('Okay.');
  expect(toolNames(await service.session())).not.toContain('web_search');

  const settings = await sayso.openSettings('Tools');
  await settings.getByRole('button', { name: 'Web search' }).click();
  const address = settings.getByLabel('SearXNG address');
  const offered = async () => toolNames(await service.session());
  await address.fill(' http://127.0.0.1:8888/ ');
  await address.press('Enter');
  await expect.poll(offered).toContain('web_search');
  await address.fill('');
  await address.press('Enter');
  await expect.poll(offered).not.toContain('web_search');
  expect(service.calls).toHaveLength(1);
});
