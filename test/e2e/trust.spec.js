import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { filesHolding, newProfile } from '../support/app.js';
import { writeFiles } from '../support/documents.js';
import { expect, test } from '../support/fixtures.js';
import { httpServer, mcpHandler, startHttp, startSignInService } from '../support/mcp-http.js';
import { EVERYTHING, freePort, nodeServer } from '../support/mcp.js';
import { picturesIn } from '../support/pictures.js';
import { KEY } from '../support/realtime/stand-in.js';
import { webhook } from '../support/settings-entries.js';

const MARKUP = '<img src=x onerror=alert(1)><b>bold';
const PLANTED = 'pl4nted-s3cret';

/** Notes everything that main sends to a page or answers it with. */
function tapIpc({ app, ipcMain, webContents }) {
  const traffic = (globalThis.traffic = []);
  for (const [name, handler] of ipcMain._invokeHandlers) {
    ipcMain._invokeHandlers.set(name, async (...args) => {
      const reply = await handler(...args);
      traffic.push(JSON.stringify(reply));
      return reply;
    });
  }
  const tap = (contents) => {
    const send = contents.send.bind(contents);
    contents.send = (...args) => send(...args, void traffic.push(JSON.stringify(args)));
  };
  webContents.getAllWebContents().forEach(tap);
  app.on('web-contents-created', (_event, contents) => tap(contents));
}

test('a secret planted in every field, and echoed by every server, is found nowhere', async ({
  launch,
  service,
  responses,
  serve,
  otherApps,
}) => {
  test.slow();
  // It refuses everything but Flowise's listing, and quotes what it was sent.
  const echo = await serve(({ url, method, headers }) => {
    if (url.pathname.includes('openai-realtime') && method === 'GET') {
      return { body: [{ name: 'flow', description: 'A flow.', parameters: { type: 'object' } }] };
    }
    const message = `Refused ${JSON.stringify(headers)}`;
    return { status: url.pathname === '/hook' ? 200 : 500, body: { message, error: { message } } };
  });
  const { origin } = echo;
  const signIn = await startSignInService();
  const results = {};
  const notes = await startHttp(
    signIn.guard(mcpHandler({ tools: [{ name: 'find' }], results }).handle),
  );
  const allow = [
    'notes_find',
    'webhook_call',
    'signed',
    'flow',
    'all_get-env',
    'read_selection',
    'look_at_screen',
  ].map((name) => [name, { policy: 'allow' }]);
  const settings = {
    tools: Object.fromEntries(allow),
    searxngUrl: origin,
    searxngUser: 'me',
    webhooks: [webhook('hook', `${origin}/hook`, { auth: 'bearerToken' })],
    requestTools: [
      { id: 'r', name: 'signed', description: '', url: `${origin}/hook`, parameters: [] },
    ],
    flowiseUrl: origin,
    flowiseChatflow: 'flow-1',
    mcpServers: [
      nodeServer('all', [EVERYTHING], { secretNames: ['API_TOKEN'] }),
      httpServer('notes', `${notes.origin}/mcp`),
    ],
    localApi: true,
    localApiPort: await freePort(),
    answerUrl: responses.baseUrl,
    recognizer: 'endpoint',
    transcriptionUrl: origin,
    speaker: 'endpoint',
    speechUrl: origin,
    knowledgePaths: [writeFiles(newProfile(), { 'note.md': 'The spare key is under the pot.' })],
    embeddingsUrl: origin,
    embeddingsModel: 'small',
    ragUrl: origin,
    chromaUrl: origin,
    chromaCollection: 'notes',
  };
  const env = { OPENAI_API_KEY: '' };
  const typing = await launch({ env, settings });
  const names = await typing.page.evaluate(async () =>
    Object.keys((await window.sayso.getState()).secrets).filter((name) => !/sign-in/.test(name)),
  );
  expect(names).toHaveLength(14);
  for (const name of names) {
    const value = ['apiKey', 'answerKey'].includes(name) ? KEY : `${PLANTED}-${name}`;
    const saved = await typing.page.evaluate((secret) => window.sayso.setSecret(secret), {
      name,
      value,
      storage: 'keychain',
    });
    expect(saved).toEqual({ ok: true });
  }
  await typing.app.close();

  // The page that a secret was typed into has had it. These pages never did.
  const sayso = await launch({ env, profile: typing.profile });
  const { app, page, profile } = sayso;
  let logs = '';
  for (const stream of [app.process().stdout, app.process().stderr])
    stream.on('data', (data) => (logs += data));
  await app.evaluate(tapIpc);
  const tools = () =>
    page.evaluate(async () => (await window.sayso.getState()).tools.map(({ name }) => name));
  await app.evaluate(({ shell }) => {
    shell.openExternal = async (url) => void (await fetch(url));
  });
  expect(await page.evaluate(() => window.sayso.signIn('notes'))).toEqual({ ok: true });
  const tokens = [...signIn.access.keys(), ...signIn.refresh.keys()];
  results.find = JSON.stringify({ content: [{ type: 'text', text: `Tokens: ${tokens}` }] });
  await expect.poll(tools).toEqual(expect.arrayContaining(['flow', 'all_get-env', 'notes_find']));
  // Not from the page, which would then have had the key.
  await app.evaluate(({ ipcMain, BrowserWindow }, text) => {
    const senderFrame = BrowserWindow.getAllWindows().find(({ title }) => title === 'Sayso')
      .webContents.mainFrame;
    return ipcMain._invokeHandlers.get('saveMemory')({ senderFrame }, { text });
  }, `My key is ${KEY}`);

  const selected = `OPENAI_API_KEY=${KEY}`;
  await (await otherApps.editor(selected)).select(selected, 'ctrl+a');
  const calls = Object.entries({
    web_search: { query: 'x' },
    webhook_call: { endpoint_key: 'hook', method: 'POST' },
    signed: {},
    flow: {},
    'all_get-env': {},
    notes_find: {},
    rag_knowledge: { query: 'spare key' },
    read_selection: {},
    look_at_screen: {},
  }).map(([name, args]) => ({ name, arguments: args }));
  await service.script({ calls }, { say: 'All done.' });
  await sayso.type('Use everything.');
  await expect(sayso.lines.last()).toHaveText('All done.');

  await sayso.set({ engine: 'pipeline' });
  for (const knowledgeBackend of ['folders', 'chroma']) {
    await sayso.set({ knowledgeBackend });
    responses.script({ calls }, `Done with ${knowledgeBackend}.`);
    await sayso.type('And again.');
    await expect(sayso.lines.last()).toHaveText(`Done with ${knowledgeBackend}.`);
  }
  await page.evaluate(() =>
    window.sayso.transcribe({
      id: 'a',
      sound: {
        rate: 16_000,
        samples: Float32Array.from({ length: 16_000 }, (_, at) => Math.sin(at / 5) / 2),
      },
    }),
  );
  const doctor = await page.evaluate(() => window.sayso.runDoctor());
  expect(doctor.length).toBeGreaterThan(10);

  // The service's own search is refused, with the request's headers.
  await sayso.set({ engine: 'realtime', searxngUrl: '' });
  await service.configure({ refusesSearch: true });
  const { output } = await page.evaluate(() =>
    window.sayso.runTool({ id: 'hosted', name: 'web_search', arguments: '{"query": "x"}' }),
  );
  expect(output).toMatch(/OpenAI’s web search failed.*Refused/);
  expect(output).toContain('[secret]');
  const settingsPage = await sayso.openSettings('Assistant');
  for (const tab of await settingsPage.getByRole('tab').all()) await tab.click();

  // The exports go into the profile folder, which is searched whole.
  await app.evaluate(({ dialog }, folder) => {
    dialog.showSaveDialog = async (_window, { defaultPath }) => ({
      filePath: `${folder}/${defaultPath.split('/').at(-1)}`,
    });
  }, profile);
  await page.evaluate(async () => {
    const { id } = await window.sayso.currentConversation();
    for (const format of ['markdown', 'json'])
      await window.sayso.exportConversation({ id, format });
    await window.sayso.exportSettings();
    await window.sayso.copyDiagnostics();
  });
  const seen = await app.evaluate(async ({ clipboard, BrowserWindow }, folder) => {
    for (const { id, webContents } of BrowserWindow.getAllWindows()) {
      await webContents.takeHeapSnapshot(`${folder}/heap-${id}`);
    }
    return { ipc: globalThis.traffic.join(), diagnostics: await clipboard.readText() };
  }, profile);
  await app.close();
  for (const server of [signIn, notes]) server.stop();

  const model = JSON.stringify([service.received, responses.requests.map(({ body }) => body)]);
  const basic = Buffer.from(`me:${PLANTED}`).toString('base64').slice(0, 20);
  for (const secret of [PLANTED, KEY, basic, ...tokens]) {
    expect(filesHolding(profile, secret)).toEqual([]);
    for (const [where, text] of Object.entries({ ...seen, logs, model })) {
      expect(text.includes(secret), `${secret} in ${where}`).toBe(false);
    }
  }
  // Pictures go to the model and the card, and into no file or log.
  const picture = picturesIn(model)[0].slice(200, 260);
  const holders = filesHolding(profile, picture).map((file) => path.basename(file));
  expect(holders.filter((name) => !name.startsWith('heap-'))).toEqual([]);
  expect(logs + seen.diagnostics).not.toContain(picture);
  for (const blanked of ['OPENAI_API_KEY=[secret]', 'Tokens: [secret],[secret]'])
    expect(model).toContain(blanked);
  // The search would have found them: they were sent, echoed, and blanked in each of these places.
  const sent = JSON.stringify(echo.requests.map(({ headers }) => headers));
  for (const name of [
    'webhook',
    'flowiseKey',
    'ragKey',
    'embeddingsKey',
    'speechKey',
    'transcriptionKey',
  ]) {
    expect(sent).toContain(`${PLANTED}-${name}`);
  }
  for (const text of [
    seen.ipc,
    model,
    readFileSync(path.join(profile, 'conversation.md'), 'utf8'),
  ]) {
    expect(text).toContain('[secret]');
  }
  expect(filesHolding(profile, '[secret]').join()).toMatch(/heap-/);
  rmSync(profile, { recursive: true });
});

test('markup in a transcript, a tool result and a file name is shown as text', async ({
  launch,
  service,
  serve,
}) => {
  const folder = writeFiles(newProfile(), { [`${MARKUP}.txt`]: `Ferries ${MARKUP}` });
  const server = await serve(() => ({
    body: { results: [{ title: MARKUP, url: 'javascript:alert(1)', content: MARKUP }] },
  }));
  const sayso = await launch({ settings: { searxngUrl: server.origin, knowledgePaths: [folder] } });
  const { page } = sayso;
  await expect
    .poll(() =>
      page.evaluate(async () => (await window.sayso.getState()).knowledge.report?.documents),
    )
    .toBe(1);
  const calls = ['web_search', 'rag_knowledge', MARKUP].map((name) => ({
    name,
    arguments: { query: 'ferries' },
  }));
  await service.script({ calls }, { say: MARKUP });
  await sayso.type(MARKUP);

  await expect(sayso.lines).toHaveText([MARKUP, 'Web search', 'Your documents', MARKUP, MARKUP]);
  await expect(sayso.cards).toContainText([MARKUP, `${MARKUP}.txt`, MARKUP]);
  const injected = page.locator('img[src=x], b:text-matches("^bold"), a[href^=javascript]');
  await expect(injected).toHaveCount(0);
  await page.getByRole('tab', { name: 'History' }).click();
  await expect(page.getByRole('list', { name: 'Conversations' })).toContainText(MARKUP);
  await expect(injected).toHaveCount(0);

  await test.step('and if some got in, the page could run no script and reach no server', async () => {
    const refused = [];
    await page.exposeFunction('noteRefusal', (directive) => refused.push(directive));
    await page.evaluate((address) => {
      addEventListener('securitypolicyviolation', (event) =>
        window.noteRefusal(event.effectiveDirective),
      );
      document.body.append(Object.assign(document.createElement('script'), { text: 'void 0' }));
      fetch(address).catch(() => undefined);
    }, server.origin);
    await expect
      .poll(() => refused)
      .toEqual(expect.arrayContaining(['script-src-elem', 'connect-src']));
  });
});
