/** What a request's `input` is made of. */
import type {
  EasyInputMessage,
  ResponseFunctionToolCall,
  ResponseInputItem,
  ResponseOutputMessage,
  ResponseReasoningItem,
} from 'openai/resources/responses/responses';
import { inputContent } from '../../../shared/conversation/parts';
import { acceptableCall, type Message, type ModelCall } from '../context/messages';

/** It has an id only when the server wrote it. llama.cpp needs `type` even so. */
type AssistantItem = Omit<ResponseOutputMessage, 'id'> & { id?: string };

export type InputItem =
  | (EasyInputMessage & { type: 'message'; role: 'user' })
  | AssistantItem
  | ResponseFunctionToolCall
  | ResponseInputItem.FunctionCallOutput
  | ResponseReasoningItem;

export function itemsOf(message: Message): InputItem[] {
  switch (message.role) {
    case 'user':
      return [{ type: 'message', role: 'user', content: inputContent(message.parts) }];
    case 'tool':
      return [{ type: 'function_call_output', call_id: message.callId, output: message.output }];
    case 'assistant': {
      const { thinking, calls } = message;
      if (thinking?.responseItems) return thinking.responseItems as InputItem[];
      const text = thinking?.taggedText ?? message.text;
      return [...(text ? [assistantItem(text)] : []), ...calls.map(callItem)];
    }
  }
}

export function assistantItem(text: string): AssistantItem {
  const content = [{ type: 'output_text' as const, text, annotations: [] }];
  return { type: 'message', role: 'assistant', status: 'completed', content };
}

export function callItem(call: ModelCall): ResponseFunctionToolCall {
  return { type: 'function_call', call_id: call.id, ...acceptableCall(call) };
}

/** The ids go too: OpenAI refuses an item that it knows followed some reasoning, without it. */
export function withoutReasoning(items: InputItem[]): InputItem[] {
  return items.flatMap((item) => (item.type === 'reasoning' ? [] : { ...item, id: undefined }));
}
