import type { Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { emptySlide, SlideShow, type Slide } from '../layout/slides';
import { attribute, textOf, type Visitor } from '../markup';
import { DrawingText, figuresOf } from './drawing';
import { isOn, relationshipsOf } from './relationships';

export async function readPptx(
  archive: Archive,
  main: string,
  document: DocumentText,
): Promise<void> {
  const { byId } = await relationshipsOf(archive, main);
  const entries: string[] = [];
  await archive.readXml(main, {
    open(name, attributes) {
      const entry = name === 'sldId' && byId.get(attribute(attributes, 'id'));
      if (entry) entries.push(entry);
      return name === 'extLst' ? 'skip' : undefined;
    },
  });
  const show = new SlideShow(document);
  for (const entry of entries) show.add(await readSlide(archive, entry, document));
  show.end();
}

async function readSlide(archive: Archive, entry: string, document: DocumentText): Promise<Slide> {
  const slide = emptySlide();
  const related = await relationshipsOf(archive, entry);
  const endBody = document.capture();
  await archive.readXml(entry, shapes(document, slide));
  for (const text of (await figuresOf(archive, related, document)).values())
    document.note('Figure', text);
  for (const comments of related.ofType('comments')) {
    await archive.readXmlIfThere(comments, {
      open: (name) =>
        name === 'text' || name === 'txBody'
          ? textOf((text) => document.note('Comment', text))
          : undefined,
    });
  }
  slide.body = endBody();

  const endNotes = document.capture();
  await archive.readXmlIfThere(related.ofType('notesSlide')[0], shapes(document, emptySlide()));
  slide.notes = endNotes();
  return slide;
}

/** Writes the text of every shape that is shown, but gives the title to `slide`. */
function shapes(document: DocumentText, slide: Slide): Visitor {
  const drawing = new DrawingText(document);
  const open: { kind: string; role?: string; isHidden?: boolean }[] = [];
  return {
    open(name, attributes) {
      const shape = open.at(-1);
      if (name === 'sld') slide.isHidden = !isOn(attributes.show);
      if (name === 'ph' && shape) shape.role = attributes.type;
      if (name === 'cNvPr' && shape) {
        shape.isHidden = isOn(attributes.hidden ?? '0');
        if (shape.kind === 'pic') document.picture(attributes.descr);
        slide.hasPictures ||= shape.kind === 'pic';
      }
      if (name === 'cNvPr') return undefined;
      // A picture may also be the background, or fill a shape.
      if (name === 'blip') slide.hasPictures = document.hasPictures = true;
      if (!/^(sp|pic|grpSp|graphicFrame)$/.test(name)) return drawing.open(name, attributes);

      open.push({ kind: name });
      const end = document.capture();
      return () => {
        const text = end();
        const { role = '', isHidden } = open.pop() ?? {};
        if (isHidden || role === 'sldNum') return;
        if (/^(title|ctrTitle)$/.test(role) && !slide.title) slide.title = text;
        else document.add(text);
      };
    },
  };
}
