import { z } from 'zod';
import { formAnswerSchema } from '../tools/question';
import {
  approvalAnswerSchema,
  toolCallSchema,
  type HttpEndpoint,
  type ToolOutcome,
} from '../tools/tool-call';
import { idSchema as id, type Saved } from './result';

export const toolRequests = {
  runTool: toolCallSchema,
  cancelTool: id,
  answerApproval: z.object({ id, answer: approvalAnswerSchema }),
  answerQuestion: z.object({ id, answer: formAnswerSchema }),
  restartSource: id,
  signIn: id,
  cancelSignIn: id,
  signOut: id,
};

export interface ToolReplies {
  runTool: ToolOutcome;
  cancelTool: undefined;
  answerApproval: undefined;
  answerQuestion: undefined;
  restartSource: undefined;
  signIn: Saved;
  cancelSignIn: undefined;
  signOut: Saved;
}

export interface ToolPushes {
  onToolRequest: { id: string; endpoint: HttpEndpoint };
}
