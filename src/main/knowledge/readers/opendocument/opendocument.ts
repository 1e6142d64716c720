/** Text documents, spreadsheets and presentations of LibreOffice and the like. */
import { linkedEntry, type Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { attribute } from '../markup';
import { ENCRYPTED, Unreadable } from '../unreadable';
import { OpenDocumentRules } from './rules';
import { OpenDocumentStyles } from './styles';
import { OpenDocumentText } from './text';

export async function readOpenDocument(archive: Archive, document: DocumentText): Promise<void> {
  await archive.readXmlIfThere('META-INF/manifest.xml', {
    open(name) {
      if (name === 'encryption-data') throw new Unreadable(ENCRYPTED);
      return undefined;
    },
  });

  // Equations and charts are documents of their own. They are read first, to stand in their places.
  const objects = new Map<string, string>();
  for (const entry of archive.names.filter((name) => name.endsWith('/content.xml'))) {
    const end = document.capture();
    await archive.readXml(entry, new OpenDocumentText(document, new OpenDocumentStyles()));
    objects.set(entry, end());
  }
  const objectAt = (link: string): string | undefined =>
    objects.get(linkedEntry('', `${link}/content.xml`).toLowerCase());

  const styles = new OpenDocumentStyles();
  const margins = { header: [] as string[], footer: [] as string[] };
  await archive.readXmlIfThere('styles.xml', {
    open(name, attributes) {
      if (name === 'styles' || name === 'automatic-styles') return styles.reader();
      const [, kind] = /^(header|footer)(-left|-first)?$/.exec(name) ?? [];
      if (!kind) return undefined;
      if (attribute(attributes, 'display') === 'false') return 'skip';
      const text = new OpenDocumentText(document, styles);
      const end = document.capture();
      return {
        // Spreadsheets come with headers of nothing but such fields.
        open: (inner, own) =>
          /^(sheet-name|title|date|time)$/.test(inner) ? 'skip' : text.open(inner, own),
        text: (content) => text.text(content),
        end: () => margins[kind as keyof typeof margins].push(end()),
      };
    },
  });

  // Rules come after the cells and may look at any of them, so they take a reading of their own.
  const rules = styles.hasStruckCellStyle ? new OpenDocumentRules(styles) : undefined;
  if (rules) await archive.readXml('content.xml', rules);
  await archive.readXml('content.xml', new OpenDocumentText(document, styles, objectAt, rules));
  document.addSection('Header', margins.header);
  document.addSection('Footer', margins.footer);
}
