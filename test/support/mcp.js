import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import path from 'node:path';
import { packageCommand } from '../../scripts/setup/process.js';

export const EVERYTHING = packageCommand(
  '@modelcontextprotocol/server-everything',
  'mcp-server-everything',
);
export const FILESYSTEM = packageCommand(
  '@modelcontextprotocol/server-filesystem',
  'mcp-server-filesystem',
);
export const AWKWARD = path.join(import.meta.dirname, 'mcp-server.js');
export const NEWEST = path.join(import.meta.dirname, 'mcp-newest.js');

/** The settings entry for a server that is a Node script. */
export function nodeServer(name, args, fields) {
  const launch = { transport: 'stdio', command: process.execPath, args, cwd: '' };
  return { id: name.replace(' ', '-'), name, enabled: true, secretNames: [], ...launch, ...fields };
}

/** A zombie counts as gone: in a container nothing may be there to collect it. */
export function isRunning(pid) {
  return /^\s*[^Z\s]/.test(
    spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`], { encoding: 'utf8' }).stdout,
  );
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
