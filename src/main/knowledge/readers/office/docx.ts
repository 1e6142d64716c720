import type { Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { attribute } from '../markup';
import { WordStyles } from './docx-styles';
import { WordText, type WordParts } from './docx-text';
import { figuresOf } from './drawing';
import { isOn, relationshipsOf } from './relationships';

export async function readDocx(
  archive: Archive,
  main: string,
  document: DocumentText,
): Promise<void> {
  const related = await relationshipsOf(archive, main);
  const figures = await figuresOf(archive, related, document);
  const parts: WordParts = {
    styles: new WordStyles(),
    notes: new Map(),
    figure: (id) => figures.get(related.byId.get(id)) ?? '',
  };
  await parts.styles.load(archive, related);
  for (const kind of ['comment', 'footnote', 'endnote'])
    await readNotes(archive, related.ofType(`${kind}s`)[0], kind, parts, document);

  const body = new WordText(document, parts);
  await archive.readXml(main, body);

  let hasEvenPages = false as boolean;
  await archive.readXmlIfThere(related.ofType('settings')[0], {
    open: (name, attributes) =>
      void (hasEvenPages ||= name === 'evenAndOddHeaders' && isOn(attribute(attributes, 'val'))),
  });
  for (const label of ['Header', 'Footer']) {
    const texts: string[] = [];
    for (const { kind, pages, id } of body.margins) {
      if (kind !== label.toLowerCase() || (pages === 'even' && !hasEvenPages)) continue;
      const end = document.capture();
      await archive.readXmlIfThere(related.byId.get(id), new WordText(document, parts));
      texts.push(end());
    }
    document.addSection(label, texts);
  }
}

/** They are read first, so that each can stand where the text refers to it. */
async function readNotes(
  archive: Archive,
  entry: string | undefined,
  kind: string,
  parts: WordParts,
  document: DocumentText,
): Promise<void> {
  const text = new WordText(document, parts);
  await archive.readXmlIfThere(entry, {
    open(name, attributes) {
      if (name !== kind) return text.open(name, attributes);
      const author = attribute(attributes, 'author');
      const label =
        kind.replace(/^./, (first) => first.toUpperCase()) + (author ? ` by ${author}` : '');
      const end = document.capture();
      return () =>
        parts.notes.set(`${kind}Reference ${attribute(attributes, 'id')}`, [label, end()]);
    },
  });
}
