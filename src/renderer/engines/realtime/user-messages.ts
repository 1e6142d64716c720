import {
  inputContent,
  textParts,
  UNSEEN_PICTURE,
  withoutQuotedPictures,
  type Part,
} from '../../../shared/conversation/parts';
import type { Transcript } from '../../conversation/transcript';
import type { Send } from './response-gate';
import type { EventOf } from './server-events';

/** Adds the user's side to one session, and notices when a picture is turned down. */
export class UserMessages {
  /** The ids of the events that carried pictures. */
  private readonly pictureEvents: string[] = [];
  private hasToldOfRefusal = false;

  constructor(
    private readonly send: Send,
    private readonly transcript: Transcript,
  ) {}

  /** A picture fills an event by itself, and if it is refused it must not take the words with it. */
  add(parts: Part[]): void {
    const words = parts.filter(({ type }) => type === 'text');
    const pictures = parts.filter(({ type }) => type === 'image');
    if (words.length > 0) this.create(words);
    if (pictures.length === 0) return;
    this.pictureEvents.push(...pictures.map((picture) => this.create([picture])));
    this.hasToldOfRefusal = false;
  }

  /** Says whether an error was the answer to a picture. Errors need not name their event. */
  refused({ event_id: eventId, param, message }: EventOf<'error'>['error']): boolean {
    const isAboutPicture = eventId
      ? this.pictureEvents.includes(eventId)
      : this.pictureEvents.length > 0 && /image/i.test(`${param ?? ''} ${message ?? ''}`);
    if (!isAboutPicture) return false;
    if (this.hasToldOfRefusal) return true;
    this.hasToldOfRefusal = true;
    this.create(textParts(UNSEEN_PICTURE));
    const said = message ? ` The service said: ${withoutQuotedPictures(message)}` : '';
    const text = `The model did not take the picture. Choose one that can see in Settings.${said}`;
    this.transcript.add({ kind: 'note', id: crypto.randomUUID(), label: 'Picture not seen', text });
    return true;
  }

  private create(parts: Part[]): string {
    return this.send({
      type: 'conversation.item.create',
      item: { type: 'message', role: 'user', content: inputContent(parts) },
    });
  }
}
