import { z } from 'zod';

export const STATUS_LABELS = {
  ready: 'Ready',
  connecting: 'Connecting',
  opening: 'Opening the microphone',
  listening: 'Listening',
  hearing: 'Hearing you',
  thinking: 'Thinking',
  tool: 'Using a tool',
  speaking: 'Speaking',
  dictating: 'Dictating',
  writing: 'Writing it down',
};
export type Status = keyof typeof STATUS_LABELS;

/** What the tray shows, and the log notes, of the conversation. It holds none of its words. */
export const presenceSchema = z.object({
  status: z.enum(Object.keys(STATUS_LABELS) as Status[]),
  listening: z.boolean(),
  dictation: z.object({ isRecording: z.boolean(), hasLast: z.boolean(), unrecognized: z.int() }),
  trouble: z.object({ title: z.string(), detail: z.string().optional() }).optional(),
});
export type Presence = z.infer<typeof presenceSchema>;

/** The name of the one window that a page may open. */
export const OVERLAY_FRAME = 'overlay';
