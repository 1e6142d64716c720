import { z } from 'zod';
import {
  approvalAnswerSchema,
  toolCallSchema,
  type HttpEndpoint,
  type ToolOutcome,
} from '../tools/tool-call';
import { idSchema as id } from './result';

export const toolRequests = {
  runTool: toolCallSchema,
  cancelTool: id,
  answerApproval: z.object({ id, answer: approvalAnswerSchema }),
  restartSource: id,
};

export interface ToolReplies {
  runTool: ToolOutcome;
  cancelTool: undefined;
  answerApproval: undefined;
  restartSource: undefined;
}

export interface ToolPushes {
  onToolRequest: { id: string; endpoint: HttpEndpoint };
}
