import type { z } from 'zod';
import type { SettingName, Settings } from '../../shared/settings/settings';
import type { Signal } from '../../shared/signal';
import type { DesktopNeed } from '../../shared/tools/desktop-needs';
import type { SourceStatus } from '../../shared/tools/tool-call';
import type { NotedApp } from '../front-app/front-app';
import type { HttpReply, HttpRequest } from '../net/http';
import type { Ability } from '../platform/desktop-access';
import type { Services } from '../services';
import type { Memories } from './memories';
import type { RunningCalls } from './running-calls';
import type { Timers } from './timers';

export interface GroupedCall {
  id: string;
  tool: Tool;
  args: unknown;
}

export interface CallGroup {
  id: string;
  /** The calls that may run, in the order the model made them. */
  members: GroupedCall[];
  /** This call's place among them. */
  index: number;
}

export interface ToolContext extends Omit<Services, 'http'> {
  timers: Timers;
  memories: Memories;
  /** Aborted on a timeout and on cancel. */
  signal: AbortSignal;
  /** Stops with `signal`, and shows its method and endpoint on the call's card. */
  http: (request: Omit<HttpRequest, 'signal'>) => Promise<HttpReply>;
  /** This call, among those that start with it. */
  group: CallGroup;
  callId: string;
  /** The app that the call is about. It is known only for a tool that `uses` the desktop. */
  notedApp: NotedApp;
  /** For showing progress on the call's card, and asking the user there. */
  calls: Pick<RunningCalls, 'showProgress' | 'ask'>;
}

export interface Tool<Args = unknown> {
  /** The registry makes it legal and unique, if it is not. */
  name: string;
  /** What the user sees, such as "Web search". Without one, it is made from the name. */
  title?: string;
  description: string;
  schema: z.ZodType<Args>;
  /** A remote tool's own JSON Schema, which the model is shown instead of `schema`. */
  parameters?: Record<string, unknown>;
  /** `parameters` with its long numbers as numbers, where a model is offered them in quotes. */
  exactParameters?: Record<string, unknown>;
  /** The model is not offered the tool while any of these is empty. */
  needs?: SettingName[] | ((settings: Settings, hasKey: boolean) => SettingName[]);
  /** Whether a call changes something or reads private data, and so by default needs approval. */
  asks: boolean | ((args: Args) => boolean);
  /** Whether a call needs approval even under Allow. `userWords` is the user's latest message. */
  mustAsk?(args: Args, userWords: string): boolean;
  /** Ends the approval prompt's "Sayso wants to …". It must hold none of the model's own words. */
  intent?(args: Args): string;
  /** Where the call goes, for the approval prompt. `app` is the other app that it is about. */
  target?(args: Args, app?: string): string | undefined;
  /** What it needs of the desktop. It is not offered on a system that cannot do that. */
  uses?: Ability;
  /** What this system lacks for that. The toolbox fills it in. */
  lacks?: DesktopNeed;
  /** It passes its arguments on to a server, so a number too long for a double comes as a LongNumber. */
  relays?: boolean;
  /** Its calls from one response start together. */
  grouped?: boolean;
  /** Where it comes from, when it is not built in. */
  source?: string;
  /** A view in renderer/tools/views. */
  view?: string;
  /** Returns anything JSON can hold. What it throws is told to the model and shown to the user. */
  run(args: Args, context: ToolContext): unknown;
}

/** What `run` returns to give the model and the card pictures too, as data URLs that are fit to send. */
export class WithPictures {
  constructor(
    readonly result: unknown,
    readonly pictures: string[],
  ) {}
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
