import { z } from 'zod';
import type { Thinking } from '../context/messages';
import { optional } from '../server/lenient';

const text = z.string().catch('');
const detail = z.looseObject({ text: optional(z.string()), summary: optional(z.string()) });

/** Where servers put thinking in a message or a delta. */
export const thinkingFieldsSchema = z.object({
  reasoning: text,
  reasoning_content: text,
  /** OpenRouter's, with the signatures of the model behind it. */
  reasoning_details: z.array(detail).catch([]),
  /** Gemini's. */
  extra_content: z.unknown().optional(),
});
type Fields = z.infer<typeof thinkingFieldsSchema>;

/** Gathers the thinking of one reply, so that it can go back in the fields that it came in. */
export class ThinkingFields {
  private readonly all: Fields = { reasoning: '', reasoning_content: '', reasoning_details: [] };

  /** True when the delta had thinking in it. */
  add(delta: Fields): boolean {
    const { all } = this;
    all.reasoning += delta.reasoning;
    all.reasoning_content += delta.reasoning_content;
    all.extra_content ??= delta.extra_content ?? undefined;
    for (const piece of delta.reasoning_details) this.addDetail(piece);
    return delta.reasoning + delta.reasoning_content !== '' || delta.reasoning_details.length > 0;
  }

  /** Servers need thinking back beside calls. DeepSeek, which has its own field, needs all of it. */
  toSendBack(hasCalls: boolean): Thinking | undefined {
    const { all } = this;
    const isFilled = (value: unknown): boolean =>
      Array.isArray(value) ? value.length > 0 : !!value;
    const fields = Object.entries(all).filter(
      ([name, value]) => isFilled(value) && (hasCalls || name === 'reasoning_content'),
    );
    if (fields.length === 0) return undefined;
    return { text: all.reasoning_content || all.reasoning, chatFields: Object.fromEntries(fields) };
  }

  /** A signature is over a whole block, so the block's pieces are joined again. */
  private addDetail(piece: z.infer<typeof detail>): void {
    const last = this.all.reasoning_details.at(-1);
    const goesOn = last && last.type === piece.type && last.index === piece.index;
    if (!goesOn || piece.data) return void this.all.reasoning_details.push(piece);
    for (const [name, value] of Object.entries(piece)) {
      if (name === 'text' || name === 'summary')
        last[name] = (last[name] ?? '') + (piece[name] ?? '');
      else if (value) last[name] = value;
    }
  }
}
