// The client that the conformance suite starts. It speaks no MCP or OAuth itself: it runs `sayso`
// as a user would, and stands in for the browser by fetching the address that `mcp login` prints.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand } from '../support/app.js';

/** Sayso publishes no client metadata document, so a user who has one enters its address as the id. */
const METADATA_DOCUMENT = 'https://conformance-test.local/client-metadata.json';

const { MCP_CONFORMANCE_SCENARIO: scenario, MCP_CONFORMANCE_CONTEXT: context = '{}' } = process.env;
const { client_id: givenId, client_secret: secret } = JSON.parse(context);
const clientId = scenario === 'auth/basic-cimd' ? METADATA_DOCUMENT : givenId;
const profile = newProfile();

async function sayso(args, onLine) {
  const result = await saysoCommand(args, { profile, onLine });
  console.error(`sayso ${args.join(' ')}\n${result.stderr}`);
  return result;
}

/** Signs in when Sayso says to, and then runs the command once more. */
async function withSignIn(...args) {
  const first = await sayso(args);
  if (!`${first.stdout}${first.stderr}`.includes('sayso mcp login')) return first;
  const login = await sayso(['mcp', 'login', 'peer', '--no-browser'], (url) => void fetch(url));
  return login.code === 0 ? sayso(args) : login;
}

const config = path.join(profile, 'mcp.json');
const auth = clientId && { CLIENT_ID: clientId, CLIENT_SECRET: secret };
writeFileSync(config, JSON.stringify({ mcpServers: { peer: { url: process.argv.at(-1), auth } } }));
await sayso(['import', config, '--yes']);

const listing = await withSignIn('tools', 'list', '--json');
const tools = JSON.parse(listing.stdout).filter(({ name }) => name.startsWith('peer_'));
if (listing.stderr.includes('peer:')) process.exitCode = 1;
for (const { name, parameters } of tools) {
  const numbers = Object.keys(parameters.properties).map((key, index) => [key, index + 1]);
  const args = JSON.stringify(Object.fromEntries(numbers));
  process.exitCode ||= (await withSignIn('tools', 'run', name, args, '--yes')).code;
}
