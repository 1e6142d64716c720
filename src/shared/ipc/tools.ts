import { z } from 'zod';
import { formAnswerSchema } from '../tools/question';
import { timerChangeSchema } from '../tools/timer';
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
  changeTimer: z.object({ id, change: timerChangeSchema }),
  /** With an id, it replaces that memory's text. */
  saveMemory: z.object({ id: id.optional(), text: z.string() }),
  forgetMemory: id,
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
  changeTimer: Saved;
  saveMemory: Saved;
  forgetMemory: Saved;
}

export interface ToolPushes {
  onToolRequest: { id: string; endpoint: HttpEndpoint };
}
