import { numbered } from '../unreadable';
import type { DocumentText } from './document-text';

export interface Slide {
  title: string;
  body: string;
  notes: string;
  isHidden: boolean;
  hasPictures: boolean;
}

export function emptySlide(): Slide {
  return { title: '', body: '', notes: '', isHidden: false, hasPictures: false };
}

/** Writes slides under their numbers and titles, and names those that are left out. */
export class SlideShow {
  private count = 0;
  private readonly hidden: number[] = [];
  private readonly pictures: number[] = [];

  constructor(private readonly document: DocumentText) {}

  add({ title, body, notes, isHidden, hasPictures }: Slide): void {
    const { document } = this;
    this.count++;
    if (isHidden) return void this.hidden.push(this.count);
    const text = body.replace(/\[Picture: .*?\]/g, '');
    if (hasPictures && (title + text).trim() === '') this.pictures.push(this.count);
    const end = document.section(`Slide ${this.count}`);
    document.write(title);
    document.endParagraph(1);
    for (const line of body.split('\n')) document.add(line);
    document.note('Speaker notes', notes);
    end();
  }

  end(): void {
    const { notices } = this.document;
    if (this.pictures.length > 0) notices.add(`${numbered('Slide', this.pictures)} only pictures.`);
    if (this.hidden.length > 0)
      notices.add(`${numbered('Slide', this.hidden)} hidden, and left out.`);
  }
}
