import { instructionsFor } from '../../../shared/conversation/instructions';
import type { Settings } from '../../../shared/settings/settings';
import type { ToolInfo } from '../../../shared/tools/tool-call';
import type { ResponsesRequest } from './exchange';
import type { OptionalFeature, RequestFailure } from './failures';
import { functionTools } from './function-calls';
import { withoutReasoning, type InputItem } from './items';
import type { ModelContext } from './model-context';

export interface Round {
  settings: Settings;
  model: string;
  isOpenAi: boolean;
  tools: ToolInfo[];
  /** No tool may be called. */
  mustAnswer: boolean;
}

/** Writes requests, and learns which of their parts this server does not take. */
export class Requests {
  private readonly refused = new Set<OptionalFeature>();
  /** By value, since a model may take some efforts and not others. */
  private readonly refusedEfforts = new Set<unknown>();

  constructor(private readonly context: ModelContext) {}

  write(
    { settings, model, isOpenAi, tools, mustAnswer }: Round,
    more: InputItem[],
  ): ResponsesRequest {
    const may = (extra: OptionalFeature): boolean => !this.refused.has(extra);
    const { reasoningEffort: effort, serverMemory } = settings;
    const store = serverMemory && may('memory');
    const previous = store ? this.context.onServer : undefined;
    const input = [...(previous?.since ?? this.context.items), ...more];
    // Local servers ignore tool_choice. On OpenAI, keeping the list keeps the prompt cached.
    const offered = mustAnswer && !isOpenAi ? [] : functionTools(tools, may('strictness'));

    const request: ResponsesRequest = {
      model,
      instructions: instructionsFor(settings) || undefined,
      input: may('encryption') ? input : withoutReasoning(input),
      previous_response_id: previous?.id,
      store,
      stream: true,
    };
    if (offered.length > 0) {
      request.tools = offered;
      request.tool_choice = mustAnswer ? 'none' : 'auto';
      request.parallel_tool_calls = true;
    }
    if (isOpenAi && may('encryption')) request.include = ['reasoning.encrypted_content'];
    if (effort !== 'default' && !this.refusedEfforts.has(effort)) request.reasoning = { effort };
    return request;
  }

  /** Leaves out from now on what the server objected to. Undefined when that would change nothing. */
  concede(
    request: ResponsesRequest,
    { facts: { objectsTo }, problem }: RequestFailure,
  ): OptionalFeature | undefined {
    if (objectsTo === 'older turns') return this.context.forgetOlderHalf() ? objectsTo : undefined;
    if (objectsTo === 'effort') {
      this.refusedEfforts.add(request.reasoning?.effort);
      return request.reasoning ? objectsTo : undefined;
    }
    if (objectsTo === 'memory') {
      if (!request.store) return undefined;
      this.context.keptAs(undefined);
      // A server that has only lost one response can keep the next.
      const isLost = /not found|expired/i.test(problem.detail ?? '');
      if (isLost && request.previous_response_id) return objectsTo;
    }
    if (objectsTo === undefined || this.refused.has(objectsTo)) return undefined;
    this.refused.add(objectsTo);
    return objectsTo;
  }
}
