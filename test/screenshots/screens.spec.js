// Takes every screen, light and dark, into test-results/screens. The README's picture is "conversation".
import { addTool } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { EVERYTHING, nodeServer } from '../support/mcp.js';
import { KEY } from '../support/realtime/stand-in.js';
import { shoot } from '../support/shoot.js';
import { sentence } from '../support/speech.js';

test('first run', async ({ launch }) => {
  const { page, alert } = await launch({ env: { OPENAI_API_KEY: '' } });
  await shoot(page, 'first-run');
  await page.getByLabel('API key').fill('sk-mistyped');
  await page.keyboard.press('Enter');
  await expect(alert).toBeVisible();
  await shoot(page, 'first-run-refused');
  await page.getByLabel('API key').fill(KEY);
  await page.keyboard.press('Enter');
  await expect(page.getByText('The key works.')).toBeVisible();
  await shoot(page, 'first-run-saved');
});

test('conversation', async ({ launch, service, person, serve }) => {
  const results = [
    {
      title: 'Tide tables',
      url: 'https://example.com/tides',
      content: 'High and low water for the coming week, by harbour.',
    },
    {
      title: 'How tides work',
      url: 'https://example.org/how',
      content: 'The Moon and the Sun both pull on the oceans.',
    },
  ];
  const replies = { tides: { body: { results } }, refused: { status: 403 } };
  const searxng = await serve(
    ({ url }) => replies[url.searchParams.get('q')] ?? new Promise(() => {}),
  );
  // With OpenAI's own address, so that the badge reads as a user's does. It leads to the stand-in.
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin, OPENAI_BASE_URL: '' } });
  const { page } = sayso;
  await sayso.app.evaluate(({ protocol }, origin) => {
    protocol.handle('https', async (request) => {
      const { method, headers, url } = request;
      return fetch(origin + new URL(url).pathname, { method, headers, body: await request.blob() });
    });
  }, service.origin);
  await shoot(page, 'empty');

  const ask = async (text, call, say) => {
    await service.transcribeAs({ text });
    await service.script({ calls: [call] }, { say });
    person.press();
    await expect(sayso.status).toHaveText('Listening');
    await person.say(sentence('a question'));
    person.release();
    await expect(sayso.lines.last()).toHaveText(say);
  };
  const timeZone = 'Asia/Tokyo';
  const time = new Date(Date.now() + 3000).toLocaleTimeString('en', {
    timeZone,
    timeStyle: 'short',
  });
  await ask(
    'What time is it in Tokyo?',
    { name: 'current_datetime', arguments: { timezone: timeZone } },
    `It’s ${time} in Tokyo.`,
  );
  await expect(sayso.status).toHaveText('Ready');
  await sayso.cards.getByText('View arguments').click();
  const colors = ['#1B2A49', '#465881', '#C06C84', '#F67280', '#F8B195'];
  await ask(
    'Give me a palette for a harbour at dusk.',
    { name: 'display_color_palette', arguments: { theme: 'Harbour at dusk', colors } },
    'Here are five colours, from deep water blue up to the last peach light in the sky.',
  );
  await shoot(page, 'conversation');

  await service.script({
    calls: ['tides', 'refused', 'slow'].map((query) => ({
      name: 'web_search',
      arguments: { query },
    })),
  });
  await sayso.type('When is high tide?');
  await expect(sayso.cards.getByText('search.formats')).toBeVisible();
  await shoot(page, 'tools');

  await page.getByRole('tab', { name: 'Events' }).click();
  await page.locator('.event-list summary').last().click();
  person.press();
  await person.startSaying(sentence('one two three four five six'));
  await shoot(page, 'listening');
  person.release();
});

test('settings', async ({ launch }) => {
  const sayso = await launch();
  const settings = await sayso.openSettings('Assistant');
  for (const tab of await settings.getByRole('tab').all()) {
    await tab.click();
    await shoot(
      settings,
      `settings-${(await tab.textContent()).trim().split(' ')[0].toLowerCase()}`,
    );
  }
  for (const query of ['voice', 'searxng', 'nothing like it']) {
    await settings.getByLabel('Search settings').fill(query);
    await shoot(settings, `settings-search-${query.split(' ')[0]}`);
  }
  await settings.getByRole('tab', { name: 'Assistant' }).click();
  await sayso.set({ model: 'gpt-realtime' });
  await expect(settings.getByRole('alert')).toContainText('down on');
  await shoot(settings, 'settings-shutdown');
  await settings.getByLabel('Instructions').scrollIntoViewIfNeeded();
  await shoot(settings, 'settings-assistant-end');
});

test('tools of every kind', async ({ launch, service, serve }) => {
  const flowise = {
    output: 'Returns are free for 30 days.',
    sourceDocuments: [{ pageContent: 'Policy', metadata: { source: 'returns.pdf' } }],
    artifacts: [],
  };
  const server = await serve(({ url, method }) => {
    if (!url.pathname.startsWith('/api')) return { body: { lights: 'on' } };
    return {
      body:
        method === 'GET'
          ? [{ name: 'handbook', description: 'Searches the handbook.', parameters: {} }]
          : flowise,
    };
  });
  const hook = {
    id: 'a',
    key: 'lights',
    url: `${server.origin}/lights`,
    method: 'POST',
    description: 'Turns a room’s lights on.',
  };
  const parameters = [
    { name: 'seats', description: 'How many people', type: 'integer', required: true },
  ];
  const sayso = await launch({
    settings: {
      webhooks: [{ ...hook, auth: 'none', headerName: '', username: '' }],
      requestTools: [
        {
          id: 'b',
          name: 'book_table',
          description: 'Books a table.',
          url: server.origin,
          parameters,
        },
      ],
      mcpServers: [
        nodeServer('reference', [EVERYTHING]),
        nodeServer('broken', ['missing.js'], { command: 'node' }),
      ],
      flowiseUrl: server.origin,
      flowiseChatflow: 'flow',
      localApi: true,
      tools: { handbook: { policy: 'allow' } },
    },
  });
  const settings = await sayso.openSettings('Tools');
  await expect(settings.getByRole('status')).toHaveText([/tools/, 'Not working', '1 tool']);
  await shoot(settings, 'mcp');

  // Open-Meteo's addresses are fixed, so it is stood in for inside Electron.
  await sayso.app.evaluate(({ protocol }) => {
    const results = [{ name: 'Oslo', country: 'Norway', latitude: 59.9, longitude: 10.7 }];
    const current = {
      temperature_2m: -3.2,
      apparent_temperature: -8,
      relative_humidity_2m: 81,
      wind_speed_10m: 14,
      weather_code: 71,
    };
    protocol.handle('https', () => Response.json({ results, current }));
  });
  const calls = [
    { name: 'weather', arguments: { location: 'Oslo' } },
    { name: 'calculator', arguments: { expression: '5 miles to km' } },
    { name: 'timer', arguments: { action: 'set', seconds: 300, label: 'tea' } },
    { name: 'handbook' },
    {
      name: 'clipboard_manager',
      arguments: { action: 'save', name: 'address', text: '1 High Street' },
    },
    { name: 'webhook_call', arguments: { endpoint_key: 'lights', payload: { room: 'kitchen' } } },
  ];
  await service.script({ calls });
  await sayso.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .find((window) => window.title === 'Sayso')
      .setSize(1040, 880),
  );
  await sayso.type('Do everything.');
  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByRole('button', { name: 'Always' })).toBeEnabled();
  await shoot(prompt, 'approval');
  await shoot(sayso.page, 'cards');
  await sayso.page.getByRole('button', { name: 'Deny' }).click();
  await sayso.cards.first().scrollIntoViewIfNeeded();
  await shoot(sayso.page, 'more-cards');

  const press = async (region, ...buttons) => {
    const scope = settings.getByRole('region', { name: region, exact: true });
    for (const name of buttons) await scope.getByRole('button', { name, exact: true }).click();
  };
  await press('Date and time', 'Date and time', 'Test', 'Run');
  await shoot(settings, 'tool-test');
  await press('lights', 'Test', 'Run', 'Allow once');
  await shoot(settings, 'webhooks');
  await press('book_table', 'Edit');
  await shoot(settings, 'requests');
  await settings.getByRole('region', { name: 'Flowise' }).scrollIntoViewIfNeeded();
  await shoot(settings, 'flowise');
  await settings.getByRole('button', { name: 'Add tool' }).click();
  await shoot(settings, 'add-tool');
  await settings.getByRole('menuitem', { name: 'MCP server' }).click();
  await expect(settings.getByRole('form', { name: 'MCP server' })).toBeVisible();
  await shoot(settings, 'add-mcp-server');
  await addTool(settings, 'From another app');
  const git = { command: 'npx', args: ['-y', 'some-server'], env: { TOKEN: '${input:token}' } };
  await settings.getByLabel('Paste here').fill(JSON.stringify({ servers: { git } }));
  await settings.getByRole('button', { name: 'Preview' }).click();
  await expect(settings.getByText('Sayso will run')).toBeVisible();
  await shoot(settings, 'import');
});

test('trouble, in the smallest window', async ({ launch }) => {
  const sayso = await launch({ env: { OPENAI_REALTIME_MODEL: 'gpt-4o-realtime-preview' } });
  await sayso.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].setSize(400, 480),
  );
  await sayso.type('Are you there?');
  await expect(sayso.alert).toBeVisible();
  await shoot(sayso.page, 'trouble');
});
