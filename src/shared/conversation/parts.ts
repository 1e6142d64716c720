/** What a message from the user is made of. */
import { z } from 'zod';

export const pictureSchema = z.string().regex(/^data:image\/(png|jpeg);base64,/);

export const partSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text: z.string() }),
  z.object({ type: z.literal('image'), dataUrl: pictureSchema }),
]);
export type Part = z.infer<typeof partSchema>;

export function textParts(text: string): Part[] {
  return text === '' ? [] : [{ type: 'text', text }];
}

export function pictureParts(dataUrls: readonly string[]): Part[] {
  return dataUrls.map((dataUrl) => ({ type: 'image', dataUrl }));
}

export function picturesOf(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => (part.type === 'image' ? part.dataUrl : []));
}

/** Stands in for a picture that a model's server turned down. */
export const UNSEEN_PICTURE =
  '[A picture was sent here, but you cannot see pictures. Tell the user so, and do not guess what it shows.]';

/** A server that checks requests against a schema quotes what it turned down, and its words are kept. */
export function withoutQuotedPictures(words: string): string {
  return words.replace(/data:image\\?\/\w+;base64,[\w+/\\=]*/g, '(a picture)');
}

/** The words alone. */
export function textOf(parts: readonly Part[]): string {
  return parts.flatMap((part) => (part.type === 'text' ? part.text : [])).join(' ');
}

/** For a record of the message. A picture is noted there, and never kept. */
export function describeParts(parts: readonly Part[]): string {
  return parts.map((part) => (part.type === 'text' ? part.text : '[A picture]')).join(' ');
}

/** Joins messages into one, with no two text parts in a row. */
export function joinParts(messages: readonly Part[][]): Part[] {
  const joined: Part[] = [];
  for (const part of messages.flat()) {
    const last = joined.at(-1);
    if (part.type !== 'text' || last?.type !== 'text') joined.push(part);
    else joined[joined.length - 1] = { type: 'text', text: textOf([last, part]) };
  }
  return joined;
}

type InputContent =
  { type: 'input_text'; text: string } | { type: 'input_image'; image_url: string; detail: 'auto' };

/** As both the Realtime and the Responses API take a user's message. */
export function inputContent(parts: readonly Part[]): InputContent[] {
  return parts.map((part) =>
    part.type === 'text'
      ? { type: 'input_text', text: part.text }
      : { type: 'input_image', image_url: part.dataUrl, detail: 'auto' },
  );
}
