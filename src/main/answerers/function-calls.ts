import type { ToolCallResult } from '../../shared/conversation/tool-round';
import { isRecord, stringifyExactJson, tryParseExactJson } from '../../shared/json';
import { failure, type ToolInfo } from '../../shared/tools/tool-call';
import type { ToolRequest, AnswerTurn } from './answerer';
import { dropNulls, strictSchema } from './strict-schema';

/** A tool as a model is offered it. */
export type FunctionTool = Pick<ToolInfo, 'name' | 'description' | 'parameters'> & {
  strict: boolean;
};

export function functionTools(tools: ToolInfo[], mayBeStrict: boolean): FunctionTool[] {
  return tools
    .filter(({ enabled }) => enabled)
    .map(({ name, description, parameters }) => {
      const strict = mayBeStrict ? strictSchema(parameters) : undefined;
      return { name, description, parameters: strict ?? parameters, strict: strict !== undefined };
    });
}

/** Runs the calls side by side, and gives each one its result. */
export async function runFunctionCalls<Call extends ToolRequest>(
  turn: AnswerTurn,
  calls: Call[],
): Promise<(Call & ToolCallResult)[]> {
  const toolOf = ({ name }: Call): ToolInfo | undefined =>
    turn.tools.find((tool) => tool.name === name);
  // A name that no tool has goes to the runner, which tells the model the real ones.
  const allowed = calls.filter((call) => toolOf(call)?.enabled !== false);
  const requests = allowed.map((call) => ({
    name: call.name,
    arguments: withoutNulls(call.arguments, toolOf(call)),
  }));
  const results = requests.length > 0 ? await turn.runTools(requests) : [];

  return calls.map((call) => {
    const { output } = failure('failed', `${call.name} is turned off or not set up in Settings.`);
    return { ...call, ...(results[allowed.indexOf(call)] ?? { output, wantsReply: true }) };
  });
}

/** Arguments with no null to take out reach the runner exactly as the model wrote them. */
function withoutNulls(text: string, tool: ToolInfo | undefined): string {
  const value = text.includes('null') ? tryParseExactJson(text) : undefined;
  return isRecord(value) ? stringifyExactJson(dropNulls(value, tool?.parameters)) : text;
}
