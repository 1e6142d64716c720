// A small MCP server over stdio that does what the reference servers do not: it pages its list,
// changes it, crashes, starts slowly, and leaves a child that will not go quietly.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const [mode] = process.argv.slice(2);
const inputSchema = { type: 'object', properties: { n: { type: 'number' } } };
const tool = (name, description = '') => ({
  name,
  description,
  inputSchema,
  annotations: { readOnlyHint: true },
});
const names = ['pids', 'crash', 'grow', 'a.b', 'a/b', 'größe', 'x'.repeat(80)];
const tools =
  mode === 'huge'
    ? Array.from({ length: 30 }, (_, index) => tool(`t${index}`, 'é'.repeat(5000)))
    : names.map((name) => tool(name));
const PAGE = 3;

const stubborn = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 120_000)';
const child = spawn(process.execPath, ['-e', stubborn], { stdio: 'ignore' });
const send = (message) => console.log(JSON.stringify({ jsonrpc: '2.0', ...message }));
console.error(`Started with token ${process.env.API_TOKEN}`);

const methods = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: { listChanged: true } },
    serverInfo: { name: 'awkward', version: '1' },
  }),
  'tools/list': ({ cursor = '0' } = {}) => {
    const end = Number(cursor) + PAGE;
    return {
      tools: tools.slice(end - PAGE, end),
      nextCursor: end < tools.length ? `${end}` : undefined,
    };
  },
  'tools/call': ({ name }) => {
    if (name === 'crash') process.exit(1);
    if (name === 'grow') {
      tools.push(tool('grown'));
      send({ method: 'notifications/tools/list_changed' });
    }
    const text = name === 'pids' ? JSON.stringify([process.pid, child.pid]) : name;
    return { content: [{ type: 'text', text }] };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (id === undefined || mode === 'never-ready') continue;
  if (mode === 'mirror' && method === 'tools/call') {
    // As text, since JSON.parse has rounded any long number.
    const [, args] = /"arguments":(\{.*?\})/.exec(line);
    console.log(`{"jsonrpc":"2.0","id":${id},"result":{"structuredContent":${args}}}`);
  } else if (methods[method]) send({ id, result: methods[method](params) });
  else send({ id, error: { code: -32_601, message: 'Method not found' } });
}
