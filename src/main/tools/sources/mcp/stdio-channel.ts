import {
  deserializeMessage,
  type JSONRPCMessage,
  type Transport,
} from '@modelcontextprotocol/client';
import { getDefaultEnvironment } from '@modelcontextprotocol/client/stdio';
import spawn from 'cross-spawn';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { restoreLongNumbers } from '../../../../shared/json';
import type { McpProgram } from '../../../../shared/settings/tools';
import { ProcessFamily } from '../../../platform/process-family';
import { searchPath } from '../../../platform/search-path';
import { expandHome, userPath } from '../../../platform/user-path';
import { MAX_MESSAGE_CHARS } from './mcp-errors';
import { tidyMessage } from './mcp-wire';

/** How long a server gets to end by itself. */
export const STOP_GRACE_MS = 1500;

/**
 * A server that is a program. It stands in for the client's own stdio transport, which gives no
 * access to the lines, and ends only the process it started: with npx that is not the server.
 */
export class StdioChannel implements Transport {
  onmessage?: Transport['onmessage'];
  onclose?: () => void;
  private child?: ChildProcess;
  private readonly family = new ProcessFamily();
  private unfinishedLine = '';
  private closing?: Promise<void>;

  constructor(
    private readonly server: McpProgram,
    private readonly variables: Record<string, string>,
    private readonly onLog: (text: string) => void,
  ) {}

  async start(): Promise<void> {
    const cwd = userPath(this.server.cwd || homedir());
    if (!existsSync(cwd)) throw new Error(`Its working folder, ${cwd}, does not exist.`);
    const own = Object.entries(this.variables).map(
      ([name, value]) => [name, expandHome(value)] as const,
    );
    // The defaults are only a few harmless variables of Sayso's own, such as HOME.
    const env = {
      ...getDefaultEnvironment(),
      PATH: await searchPath(),
      ...Object.fromEntries(own),
      // `sayso allow` refuses to run under this, so a shell tool does not approve the model's calls.
      SAYSO_TOOL_SERVER: '1',
    };
    if (this.closing) throw new Error('It was stopped.');

    const args = this.server.args.map((arg) => arg.replace(/(?<=^|^-[\w-]+=)~.*/s, expandHome));
    const child = spawn(userPath(this.server.command), args, { cwd, env, windowsHide: true });
    this.child = child;
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => this.read(chunk));
    child.stderr?.setEncoding('utf8').on('data', this.onLog);
    // A broken pipe means that it has ended, which "close" reports.
    child.stdin?.on('error', () => undefined);
    child.on('close', () => this.reportClosed());
    // "close" never comes while a child of the dead program holds its pipes open.
    child.on('exit', () => setTimeout(() => this.reportClosed(), STOP_GRACE_MS).unref());
    await once(child, 'spawn');
    child.on('error', (error) => this.onLog(`${error.message}\n`));
  }

  send(message: JSONRPCMessage): Promise<void> {
    this.child?.stdin?.write(`${restoreLongNumbers(JSON.stringify(message))}\n`);
    return Promise.resolve();
  }

  /** Once the program has died, its children can no longer be traced to it. */
  async noteFamily(): Promise<void> {
    if (this.child?.pid && this.isRunning()) await this.family.note(this.child.pid);
  }

  close(): Promise<void> {
    return (this.closing ??= this.stop());
  }

  private async stop(): Promise<void> {
    await this.noteFamily();
    if (this.child?.pid && this.isRunning()) {
      this.child.stdin?.end();
      await Promise.race([once(this.child, 'exit').catch(() => undefined), sleep(STOP_GRACE_MS)]);
    }
    await this.family.kill();
    this.child?.kill('SIGKILL');
    this.reportClosed();
  }

  private isRunning(): boolean {
    return this.child?.exitCode === null && this.child.signalCode === null;
  }

  private reportClosed(): void {
    const { onclose } = this;
    this.onclose = undefined;
    onclose?.();
  }

  private read(chunk: string): void {
    const [first = '', ...rest] = chunk.split('\n');
    const lines = [this.unfinishedLine + first, ...rest];
    this.unfinishedLine = lines.pop() ?? '';
    for (const line of lines) if (line.trim() !== '') this.deliver(line);
    if (this.unfinishedLine.length <= MAX_MESSAGE_CHARS) return;
    this.onLog(`It sent a message of over ${MAX_MESSAGE_CHARS / 2 ** 20} MB, and was stopped.\n`);
    this.unfinishedLine = '';
    this.child?.stdout?.destroy();
    void this.close();
  }

  private deliver(line: string): void {
    let message: JSONRPCMessage;
    try {
      message = deserializeMessage(tidyMessage(line));
    } catch {
      // Some servers print their log among their messages.
      return this.onLog(`${line}\n`);
    }
    this.onmessage?.(message);
  }
}
