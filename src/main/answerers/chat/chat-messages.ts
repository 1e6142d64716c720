/** A conversation as Chat Completions servers take it, the strict ones included. */
import type {
  ChatCompletionAssistantMessageParam,
  ChatCompletionMessageParam,
  ChatCompletionUserMessageParam,
} from 'openai/resources/chat/completions';
import { textOf, type Part } from '../../../shared/conversation/parts';
import {
  acceptableCall,
  assistantMessage,
  userMessage,
  type AssistantMessage,
  type Message,
} from '../context/messages';
import type { ModelRequest } from '../model-api';

const NO_REPLY = '(No reply was given.)';
const BEFORE_PICTURES = '(The pictures of that result follow.)';
/** Google's documented stand-in for the signature of a call that Gemini did not make. */
const NO_SIGNATURE = { google: { thought_signature: 'skip_thought_signature_validator' } };

export function chatMessages(request: ModelRequest): ChatCompletionMessageParam[] {
  const { instructions, messages, refused } = request;
  // What came from another engine may start with a reply, and chat templates need a question first.
  const asked = messages.slice(messages.findIndex(({ role }) => role === 'user'));
  const isInUserMessage = instructions !== '' && refused.has('system message');
  const written = takingTurns(isInUserMessage ? [userMessage(instructions), ...asked] : asked).map(
    (message): ChatCompletionMessageParam => {
      if (message.role === 'user') return { role: 'user', content: userContent(message.parts) };
      if (message.role === 'assistant') return chatAssistant(message, refused);
      return { role: 'tool', tool_call_id: message.callId, content: message.output };
    },
  );
  if (instructions === '' || isInUserMessage) return written;
  return [{ role: 'system', content: instructions }, ...written];
}

/** Mistral and many templates refuse a role twice in a row, and a user right after a tool. */
function takingTurns(messages: Message[]): Message[] {
  const result: Message[] = [];
  for (const message of messages) {
    const last = result.at(-1);
    if (last?.role === 'user' && message.role === 'user') {
      result[result.length - 1] = { role: 'user', parts: [...last.parts, ...message.parts] };
    } else if (last?.role === 'assistant' && message.role === 'assistant') {
      result[result.length - 1] = { ...message, text: `${last.text} ${message.text}`.trim() };
    } else {
      if (last?.role === 'tool' && message.role === 'user') {
        result.push(assistantMessage(message.isFromTool ? BEFORE_PICTURES : NO_REPLY));
      }
      result.push(message);
    }
  }
  return result;
}

/** Plain text where it can be, since some servers take nothing else. */
function userContent(parts: Part[]): ChatCompletionUserMessageParam['content'] {
  if (parts.every(({ type }) => type === 'text')) {
    return parts.map((part) => textOf([part])).join('\n\n');
  }
  return parts.map((part) =>
    part.type === 'text' ? part : { type: 'image_url', image_url: { url: part.dataUrl } },
  );
}

function chatAssistant(
  { text, calls, thinking }: AssistantMessage,
  refused: ModelRequest['refused'],
): ChatCompletionAssistantMessageParam {
  const keepsThinking = !refused.has('thinking');
  const blankSignature = refused.has('unsigned calls') ? NO_SIGNATURE : undefined;
  const toolCalls = calls.map((call) => ({
    id: call.id,
    type: 'function' as const,
    function: acceptableCall(call),
    extra_content: keepsThinking ? (call.signature ?? blankSignature) : undefined,
  }));
  return {
    role: 'assistant',
    content: thinking?.taggedText ?? text,
    ...(refused.has('replies without thinking') && { reasoning_content: '' }),
    ...(keepsThinking && thinking?.chatFields),
    ...(calls.length > 0 && { tool_calls: toolCalls }),
  };
}
