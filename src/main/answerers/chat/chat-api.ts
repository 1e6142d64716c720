import type { ChatCompletionCreateParamsBase } from 'openai/resources/chat/completions';
import type { ModelApi, ModelRequest } from '../model-api';
import { chatMessages } from './chat-messages';
import { ChatReader } from './chat-reader';

export const chatApi: ModelApi = {
  name: 'chat',
  path: '/chat/completions',
  write,
  reader: (_request, failures, listener) => new ChatReader(failures, listener),
};

function write(request: ModelRequest): ChatCompletionCreateParamsBase {
  const { model, tools, mustAnswer, effort, refused } = request;
  const stream = !refused.has('streaming');
  const body: ChatCompletionCreateParamsBase = { model, messages: chatMessages(request), stream };
  if (stream && !refused.has('usage')) body.stream_options = { include_usage: true };
  if (tools.length > 0) {
    body.tools = tools.map(({ strict, ...tool }) => ({
      type: 'function',
      function: strict ? { ...tool, strict } : tool,
    }));
    if (mustAnswer) body.tool_choice = 'none';
  }
  if (effort) body.reasoning_effort = effort;
  return body;
}
