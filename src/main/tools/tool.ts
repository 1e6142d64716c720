import type { z } from 'zod';
import type { SecretName } from '../../shared/settings/secrets';
import type { SettingName, Settings } from '../../shared/settings/settings';
import type { Signal } from '../../shared/signal';
import type { SourceStatus } from '../../shared/tools/tool-call';
import type { Http, HttpReply, HttpRequest } from '../net/http';
import type { JsonStorage } from '../settings/json-storage';
import type { Timers } from './timers';

export interface Desktop {
  readClipboard: () => Promise<string>;
  writeClipboard: (text: string) => Promise<void>;
  openUrl: (url: string) => Promise<void>;
}

/** What the outside world gives to tools. */
export interface ToolEnvironment {
  http: Http;
  settings: () => Settings;
  secret: (name: SecretName) => Promise<string | undefined>;
  /** Blanks out secrets. The runner applies it to every result and error. */
  redact: (text: string) => string;
  now: () => Date;
  /** The id of the current conversation. */
  session: () => string;
  /** A JSON file of this name in the profile folder. */
  file: (name: string) => JsonStorage;
  timers: Timers;
  desktop: Desktop;
}

export interface Member {
  id: string;
  tool: Tool;
  args: unknown;
}

export interface Group {
  id: string;
  /** The calls that may run, in the order the model made them. */
  members: Member[];
  /** This call's place among them. */
  index: number;
}

export interface ToolContext extends Omit<ToolEnvironment, 'http'> {
  /** Aborted on a timeout and on cancel. */
  signal: AbortSignal;
  /** Stops with `signal`, and shows its method and endpoint on the call's card. */
  http: (request: Omit<HttpRequest, 'signal'>) => Promise<HttpReply>;
  /** This call, among those that start with it. */
  group: Group;
}

export interface Tool<Args = unknown> {
  /** The registry makes it legal and unique, if it is not. */
  name: string;
  description: string;
  schema: z.ZodType<Args>;
  /** A remote tool's own JSON Schema, which the model is shown instead of `schema`. */
  parameters?: Record<string, unknown>;
  /** The model is not offered the tool while any of these is empty. */
  needs?: SettingName[];
  /** Whether a call changes something or reads private data, and so by default needs approval. */
  asks: boolean | ((args: Args) => boolean);
  /** Where the call goes, for the approval prompt. */
  target?(args: Args): string;
  /** Its calls from one response start together. */
  grouped?: boolean;
  /** Where it comes from, when it is not built in. */
  source?: string;
  /** A view in renderer/tools/views. */
  view?: string;
  /** Returns anything JSON can hold. What it throws is told to the model and shown to the user. */
  run(args: Args, context: ToolContext): unknown;
}

/** Infers the type of `args` from the schema. */
export function defineTool<Args>(tool: Tool<Args>): Tool {
  return tool as Tool;
}

/** Tools that are learnt of from a server. Until it has answered there are simply none. */
export interface RemoteSource {
  readonly changed: Signal;
  tools(): Tool[];
  statuses(): SourceStatus[];
  /** Follows the current settings and secrets. Resolves once every server is ready or has failed. */
  sync(): Promise<void>;
  /** Does nothing for an id that is not its own. */
  restart(id: string): void;
  close(): Promise<void>;
}
