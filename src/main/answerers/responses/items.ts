/** What a request's `input` is made of. */
import type {
  EasyInputMessage,
  ResponseFunctionToolCall,
  ResponseInputItem,
  ResponseOutputMessage,
  ResponseReasoningItem,
} from 'openai/resources/responses/responses';
import { inputContent } from '../../../shared/conversation/parts';
import { describeLateResult } from '../../../shared/conversation/tool-round';
import { tryParseJson } from '../../../shared/json';
import type { ToolRequest, Prompt } from '../answerer';

/** It has an id only when the server wrote it. llama.cpp needs `type` even so. */
type AssistantMessage = Omit<ResponseOutputMessage, 'id'> & { id?: string };

export type InputItem =
  | (EasyInputMessage & { type: 'message'; role: 'user' })
  | AssistantMessage
  | ResponseFunctionToolCall
  | ResponseInputItem.FunctionCallOutput
  | ResponseReasoningItem;

export function userItem(text: string): InputItem {
  return { type: 'message', role: 'user', content: [{ type: 'input_text', text }] };
}

export function promptItem(prompt: Prompt): InputItem {
  if (prompt.kind !== 'user') return userItem(describeLateResult(prompt));
  return { type: 'message', role: 'user', content: inputContent(prompt.parts) };
}

export function assistantItem(text: string): AssistantMessage {
  const content = [{ type: 'output_text' as const, text, annotations: [] }];
  return { type: 'message', role: 'assistant', status: 'completed', content };
}

export function callItem(callId: string, call: ToolRequest): ResponseFunctionToolCall {
  // Local servers parse the arguments of past calls, so one bad call would fail every later turn.
  const value = tryParseJson(call.arguments);
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const text = isObject ? call.arguments : JSON.stringify({ malformed: call.arguments });
  return { type: 'function_call', call_id: callId, name: call.name, arguments: text };
}

export function outputItem(callId: string, output: string): InputItem {
  return { type: 'function_call_output', call_id: callId, output };
}

/** The ids go too: OpenAI refuses an item that it knows followed some reasoning, without it. */
export function withoutReasoning(items: InputItem[]): InputItem[] {
  return items.flatMap((item) => (item.type === 'reasoning' ? [] : { ...item, id: undefined }));
}
