import { describe, expect, it } from 'vitest';
import { ImportPlan } from '../../../../src/main/settings/import/import-plan';
import { writeOwnExport } from '../../../../src/main/settings/import/own-export';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const SERVER =
  '"git": {"command": "npx", "args": ["-y", "my server"], "env": {"GIT_TOKEN": "token-value"}}';
const CLAUDE = `{"mcpServers": {${SERVER}}}`;

function plan(content, rig = toolboxRig(), source = {}) {
  return new ImportPlan(
    Buffer.from(content),
    { environment: { KNOWN: 'from-shell' }, ...source },
    rig.store,
    rig.secrets,
  );
}

async function imported(content, rig = toolboxRig(), source) {
  const made = plan(content, rig, source);
  await made.apply('keychain');
  return { ...rig.store.current, ...made.preview, rig, secrets: [...rig.keychain.values()] };
}

describe('an MCP configuration', () => {
  it.each([
    ['Claude Desktop’s', CLAUDE],
    ['VS Code’s', `{"inputs": [], "servers": {${SERVER}}}`],
    ['VS Code’s settings', `{"editor.tabSize": 2, "mcp": {"servers": {${SERVER}}}}`],
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${CLAUDE.replaceAll('{', '{\r\n')}`, 'utf16le')],
    [
      'a mark, comments and trailing commas',
      `\ufeff// mine\n{"mcpServers": { /* one */ ${SERVER},},}`,
    ],
    ['a fragment', `"mcpServers": {${SERVER}},`],
    ['one server alone', `${SERVER} // done`],
    ['a Markdown fence', `\`\`\`json\n\u00a0\u00a0${CLAUDE}\n\`\`\``],
    [
      'stray spaces',
      CLAUDE.replace('"git"', '" git "').replace('"npx"', '"npx "').replace('value"', 'value "'),
    ],
  ])('reads the same from %s', async (_name, content) => {
    const { mcpServers, commands, changes, secrets } = await imported(content);
    expect(mcpServers).toMatchObject([
      {
        name: 'git',
        enabled: true,
        command: 'npx',
        args: ['-y', 'my server'],
        secretNames: ['GIT_TOKEN'],
      },
    ]);
    expect(commands).toEqual(['GIT_TOKEN=… npx -y "my server"']);
    expect(secrets).toEqual(['token-value']);
    expect(JSON.stringify([mcpServers, changes])).not.toContain('token-value');
  });

  it('fills the variables it can, and names those it cannot', async () => {
    const servers = {
      remote: {
        url: 'https://example.com/mcp',
        headers: { A: '${env:KNOWN}', B: 'Bearer ${input:key}' },
      },
      local: {
        command: 'node',
        args: ['${workspaceFolder}/a.js'],
        env: { NODE_OPTIONS: '--require x' },
      },
      asks: { command: 'node', args: ['${input:folder}'] },
      old: { type: 'sse', url: 'https://example.com/sse' },
    };
    const { mcpServers, warnings, commands, secrets } = await imported(
      JSON.stringify({ servers }),
      undefined,
      { path: '/w/.vscode/mcp.json' },
    );
    expect(mcpServers.map(({ enabled }) => enabled)).toEqual([true, true, false, true]);
    expect(mcpServers[3]).toMatchObject({ transport: 'http', url: 'https://example.com/sse' });
    expect(commands[0]).toMatch(/^NODE_OPTIONS="--require x" node .*w\/a.js$/);
    expect(secrets).toContain('from-shell');
    expect(warnings.join('\n')).toMatch(/remote needs a value for B.*\nasks is added turned off/);
  });

  it('takes an OAuth client’s id into the settings, and its secret into the keychain', async () => {
    const auth = { CLIENT_ID: 'mine', CLIENT_SECRET: 'my-secret' };
    const { mcpServers, secrets } = await imported(
      JSON.stringify({ mcpServers: { notes: { url: 'https://example.com/mcp', auth } } }),
    );
    expect([mcpServers[0].clientId, secrets]).toEqual(['mine', ['my-secret']]);
  });

  it('replaces a server of the same name, with its old secret', async () => {
    const { rig } = await imported(CLAUDE);
    const { mcpServers, changes, secrets } = await imported(
      CLAUDE.replace('token-value', 'newer'),
      rig,
    );
    expect([mcpServers.length, changes[0], secrets]).toEqual([
      1,
      'Replace MCP server git',
      ['newer'],
    ]);
  });
});

it('reads a webhook export with every kind of auth, and bare URLs', async () => {
  const url = ' http://192.0.2.1/hook/ ';
  const { webhooks, secrets } = await imported(
    JSON.stringify({
      ' OLD/ ': url,
      A: {
        url,
        method: 'post',
        authMethod: 'apiKey',
        apiKeyHeaderName: 'X-Key',
        apiKey: 'one',
        bearerToken: 'unused',
      },
      B: { url, authMethod: 'basicAuth', username: 'me', password: 'two' },
      C: { url, authMethod: 'bearerToken', bearerToken: 'three' },
      D: { url, authMethod: 'customHeader', customHeaderName: 'X-Mine', customHeaderValue: 'four' },
    }),
  );
  expect(webhooks).toMatchObject([
    { key: 'OLD', url: url.trim(), method: 'ANY', auth: 'none' },
    { method: 'POST', headerName: 'X-Key' },
    { username: 'me' },
    { auth: 'bearerToken' },
    { headerName: 'X-Mine' },
  ]);
  expect(secrets).toEqual(['one', 'two', 'three', 'four']);
});

it('reads a Gabber definition, and keeps its id', async () => {
  const parameters = [{ name: 'city', description: 'Where', type: 'string', required: true }];
  const call_settings = { destination: { type: 'web_request', url: 'https://example.com/w' } };
  const { requestTools } = await imported(
    JSON.stringify({
      id: 'def-1',
      name: 'Get weather',
      description: 'D',
      parameters,
      call_settings,
    }),
  );
  expect(requestTools).toEqual([
    {
      id: 'def-1',
      name: 'Get_weather',
      description: 'D',
      url: 'https://example.com/w',
      parameters,
    },
  ]);
});

it('reads a .env file, and files each secret under the address that came with it', async () => {
  const text =
    '# mine\r\nexport OPENAI_API_KEY = "sk-key" \r\nOPENAI_BASE_URL=https://example.com/v1/ # proxy\r\nOTHER="a\r\nb"\r\nSEARXNG_URL=\r\n';
  const { baseUrl, warnings, rig } = await imported(text);
  expect([baseUrl, warnings]).toEqual(['https://example.com/v1', ['Sayso has no use for OTHER.']]);
  expect([...rig.keychain]).toEqual([['apiKey for https://example.com', 'sk-key']]);
});

it('reads its own export back, which holds no secret', async () => {
  const { rig } = await imported(CLAUDE);
  rig.store.update({ voice: 'cedar', tools: { open_url: { policy: 'allow' } } });
  const exported = writeOwnExport(rig.store.chosen);
  expect(exported).not.toContain('token-value');
  const again = await imported(exported);
  expect(again.rig.store.current).toEqual(rig.store.current);
  expect(again.changes).toContain('Set tools to {"open_url":{"policy":"allow"}}');
  expect(again.commands).toHaveLength(1);
});

it.each([
  ['{"mcpServers": {\n"a": {"command": "x"}\n"b": {}}}', 'line 3, column 1'],
  ['"a": {"command" "x"}', 'line 1, column 17'],
  ['{"mcpServers": {"bad": {"command": "x", "args": "-y"}}}', 'bad is left out: args:'],
  ['{"mcpServers": {"bad": {}}}', 'neither a "command" nor a "url"'],
  ['{"A": {"url": "ftp://example.com"}}', 'A is left out: url:'],
  ['OTHER=a\nSEARXNG_URL http://x', 'line 2'],
  ['OPENAI_API_KEY="a', 'line 1'],
  ['SEARXNG_URL=localhost', 'SEARXNG_URL is left out'],
  ['OTHER=1', 'nothing that Sayso can use'],
  ['U2FsdGVkX1abc=', 'encrypted'],
  ['{"format": "sayso-settings", "version": 9, "settings": {}}', 'newer Sayso'],
  ['{"name": "my-package"}', 'not an MCP configuration'],
  [' \n', 'empty'],
  [' '.repeat(2 ** 20 + 1), 'limit of 1 MB'],
])('names the place and changes nothing (%#)', (content, message) => {
  const rig = toolboxRig();
  expect(() => plan(content, rig)).toThrow(message);
  expect([rig.store.chosen, rig.keychain.size]).toEqual([{}, 0]);
});

it('names each variable that a file reads, and keeps a typed secret when it is imported again', async () => {
  const headers = { 'X-Known': '${env:KNOWN}', 'X-Token': '${input:token}' };
  const file = JSON.stringify({ servers: { web: { url: 'http://127.0.0.1:9/mcp', headers } } });
  const { rig, warnings, mcpServers } = await imported(file);
  expect(warnings).toContain('web is given the value of your KNOWN variable.');

  await rig.secrets.set(`mcp:${mcpServers[0].id}:X-Token`, 'typed-by-hand', 'keychain');
  expect((await imported(file, rig)).secrets).toContain('typed-by-hand');
});

it('shows a recognizer’s command among those that would run', () => {
  const { preview } = plan(writeOwnExport({ recognizerCommand: 'hear {audio}' }));
  expect(preview.commands).toEqual(['hear {audio}']);
});

const server = (fields) => `{"mcpServers": {"git": {"command": "npx", ${fields}}}}`;
const warning = (pattern) => expect.stringMatching(pattern);

describe('no value is changed unseen', () => {
  const LOGIN = 'SEARXNG_URL=http://127.0.0.1:9\nSEARXNG_USER=me\nWORD=tide\n';

  it.each([
    ['low#tide', 'low#tide', /has a #.*as typed/],
    ['#tide', '#tide', /has a #/],
    ['low #tide', 'low', /ends before its #/],
    ['"low #tide" # mine', 'low #tide', undefined],
    ['low$WORD', 'low$WORD', /has a \$/],
    ['low${WORD}', 'lowtide', /filled in/],
    ["'low${WORD}'", 'low${WORD}', undefined],
    [String.raw`"low\ntide"`, String.raw`low\ntide`, /has a backslash/],
    [String.raw`"low\"tide"`, 'low"tide', undefined],
    ['“tide”', '“tide”', /curly quotes/],
    ['low\nSEARXNG_PASS=high', 'high', /twice.*line 5/],
  ])('the password %s is kept as %s', async (typed, kept, pattern) => {
    const { secrets, warnings } = await imported(`${LOGIN}SEARXNG_PASS=${typed}`);
    expect(secrets).toEqual([kept]);
    expect(warnings.filter((text) => text.includes('SEARXNG_PASS'))).toEqual(
      pattern ? [warning(pattern)] : [],
    );
  });

  it.each(['http://${BOX}:81', 'http://$BOX:81', '"http://${BOX}:${PORT:-81}"'])(
    'fills %s from the file',
    async (typed) => {
      const { searxngUrl, warnings } = await imported(`BOX=localhost\nSEARXNG_URL=${typed}`);
      expect(searxngUrl).toBe('http://localhost:81');
      expect(warnings[0]).toMatch(/BOX.* in SEARXNG_URL is filled in/);
    },
  );

  it.each([
    String.raw`D:\bin\run\tool.js`,
    String.raw`C:\Users\me\my files`,
    String.raw`--root=c:\temp`,
    String.raw`.\build\notes`,
    String.raw`\\nas\backup`,
    String.raw`dist\index.js`,
  ])('keeps the path %s, with single backslashes or doubled', async (path) => {
    expect(await imported(server(`"args": ["${path}"]`))).toMatchObject({
      mcpServers: [{ args: [path] }],
      warnings: [warning(/Line 1 has single backslashes/)],
    });
    expect(await imported(server(`"args": [${JSON.stringify(path)}]`))).toMatchObject({
      mcpServers: [{ args: [path] }],
      warnings: [],
    });
  });

  it.each([
    [String.raw`"args": ["src\test.js"]`, /read as a tab/],
    ['"args": ["a"],\n"args": ["b"]', /"args" is given twice, on lines 1 and 2/],
    ['"disabledTools": ["push"], "autoApprove": []', /no use for disabledTools in git/],
    ['"env": {"A": " b"}', /A of git loses the spaces/],
    ['"env": {"A": ""}', /A of git is empty/],
  ])('warns of %s', (fields, pattern) => {
    expect(plan(server(fields)).preview.warnings).toEqual([warning(pattern)]);
  });

  it('passes numbers on as they were typed', async () => {
    const file = server('"args": [3.10], "env": {"ID": 12345678901234567891}');
    expect(await imported(file)).toMatchObject({
      mcpServers: [{ args: ['3.10'] }],
      secrets: ['12345678901234567891'],
    });
  });

  it.each(['"enabled": false', '"enabled": "False"', '"disabled": true'])(
    'leaves a server with %s off',
    async (fields) => {
      expect((await imported(server(fields))).mcpServers).toMatchObject([{ enabled: false }]);
    },
  );

  it('takes the servers of every list, under any name for an address', async () => {
    const { mcpServers } = await imported(`{"mcpServers": {${SERVER}},
      "mcpServers": {"b": {"serverUrl": "http://127.0.0.1:9/b"}},
      "servers": {"c": {"httpUrl": "http://127.0.0.1:9/c"}}}`);
    expect(mcpServers.map(({ command, url }) => command ?? url)).toEqual([
      'npx',
      'http://127.0.0.1:9/b',
      'http://127.0.0.1:9/c',
    ]);
  });
});

const gabber = (name, type) => ({
  name,
  call_settings: { destination: { type, url: 'https://example.com' } },
});

it.each([
  [`{"mcpServers": {"bad": {"command": "x", "args": "-y"}, ${SERVER}}}`, 'git', /^bad is left out/],
  ['{"bad": {"url": "ftp://a"}, "good": "https://example.com"}', 'good', /^bad is left out/],
  ['{"a_b": "https://example.com", "A-B": "https://example.com"}', 'a_b', /^A-B .* too like "a_b"/],
  [JSON.stringify([gabber('bad', 'client_app'), gabber('good', 'web_request')]), 'good', /^bad is/],
  ['SEARXNG_URL http://x\nOPENAI_API_KEY=a', 'OPENAI_API_KEY', /line 1 is left out/],
  ['SEARXNG_URL=http://${BOX}\nOPENAI_API_KEY=a', 'OPENAI_API_KEY', /\$\{BOX\} has no value/],
  ['A=$B\nB=$A\nSEARXNG_URL=$A\nOPENAI_API_KEY=a', 'OPENAI_API_KEY', /\$A has no value/],
  [writeOwnExport({ baseUrl: 7, voice: 'cedar' }), 'cedar', /left out: baseUrl/],
  [writeOwnExport({ vioce: 'ash', voice: 'cedar' }), 'cedar', /no use for vioce/],
])('one odd entry does not refuse the rest (%#)', async (content, kept, pattern) => {
  const { changes, warnings } = await imported(content);
  expect(changes[0]).toContain(kept);
  expect(warnings[0]).toMatch(pattern);
});
