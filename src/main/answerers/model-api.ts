/** What the tool loop needs of an API. responses/ and chat/ each supply it. */
import type { Tokens } from '../../shared/conversation/usage';
import type { ApiName } from '../../shared/settings/engine';
import type { Settings } from '../../shared/settings/settings';
import type { AssistantMessage, Message } from './context/messages';
import type { FunctionTool } from './function-calls';
import type { Failures } from './server/failures';
import type { OptionalFeature } from './server/refusals';

export interface ModelRequest {
  model: string;
  instructions: string;
  messages: Message[];
  tools: FunctionTool[];
  /** No tool may be called. */
  mustAnswer: boolean;
  isOpenAi: boolean;
  effort?: Exclude<Settings['reasoningEffort'], 'default'>;
  /** Set when the server may keep the conversation, with what it has of it. */
  memory?: { previous?: { id: string; since: Message[] } };
  /** What this server has turned down. */
  refused: ReadonlySet<OptionalFeature>;
}

export interface ModelReply {
  /** Its text is as the model wrote it, with any thinking and calls that are in it. */
  message: AssistantMessage;
  /** "completed", "content_filter", or the server's word for why it was cut short. */
  status: string;
  tokens?: Tokens;
  /** What the server keeps the conversation under. */
  storedAs?: string;
}

export interface ReplyListener {
  /** `isNewMessage` is true for the first text of each message. */
  onText: (text: string, isNewMessage: boolean) => void;
  /** The server has a field for thinking, so the text is not the start of any. */
  onThinking: () => void;
}

/** Reads one reply. Each method throws a RequestFailure when the server reports or makes one. */
export interface ReplyReader {
  /** Gives the reply at the event that ends it. */
  takeEvent(data: string, name: string | undefined): ModelReply | undefined;
  /** The stream ended before such an event. Gives the reply if it is whole even so. */
  endStream?(): ModelReply | undefined;
  /** The body was plain JSON. Undefined when it is not of this API. */
  takeBody(json: unknown): ModelReply | undefined;
}

export interface ModelApi {
  name: ApiName;
  path: string;
  write(request: ModelRequest): object;
  reader(request: ModelRequest, failures: Failures, listener: ReplyListener): ReplyReader;
}
