import type { ResponseCreateParamsStreaming } from 'openai/resources/responses/responses';
import type { ModelApi, ModelRequest } from '../model-api';
import { itemsOf, withoutReasoning, type InputItem } from './items';
import { ResponsesReader } from './responses-reader';

type RequestBody = Omit<ResponseCreateParamsStreaming, 'input'> & { input: InputItem[] };

export const responsesApi: ModelApi = {
  name: 'responses',
  path: '/responses',
  write,
  reader: (request, failures, listener) => new ResponsesReader(request, failures, listener),
};

function write(request: ModelRequest): RequestBody {
  const { model, instructions, messages, tools, mustAnswer, effort, memory, refused } = request;
  const input = (memory?.previous?.since ?? messages).flatMap(itemsOf);
  const keepsReasoning = !refused.has('encryption') && !refused.has('thinking');
  const body: RequestBody = {
    model,
    instructions: instructions || undefined,
    input: keepsReasoning ? input : withoutReasoning(input),
    previous_response_id: memory?.previous?.id,
    store: memory !== undefined,
    stream: true,
  };
  if (tools.length > 0) {
    body.tools = tools.map((tool) => ({ type: 'function', ...tool }));
    body.tool_choice = mustAnswer ? 'none' : 'auto';
    body.parallel_tool_calls = true;
  }
  if (request.isOpenAi && keepsReasoning) body.include = ['reasoning.encrypted_content'];
  if (effort) body.reasoning = { effort };
  return body;
}
