import { linkedEntry, type Archive } from './archive';
import { writePage } from './html/html';
import { PageStyles, type SheetFile } from './html/page-styles';
import type { DocumentText } from './layout/document-text';
import { textOf } from './markup';
import { Unreadable } from './unreadable';

interface Book {
  /** The title and the authors. */
  credits: string[];
  /** In reading order. */
  pages: string[];
  contents: string[];
}

/** A book, each page under its name in the table of contents. */
export async function readEpub(archive: Archive, document: DocumentText): Promise<void> {
  const book = await bookOf(archive);
  await archive.readXmlIfThere('META-INF/encryption.xml', {
    open(_name, { URI }) {
      // Fonts are often scrambled in a book that is otherwise open.
      if (URI && book.pages.includes(linkedEntry('', URI)))
        throw new Unreadable('It is copy-protected (DRM).');
      return undefined;
    },
  });
  const chapters = await chaptersOf(archive, book.contents);
  const styles = new PageStyles(document, true);
  const sheets = new Map<string, string>();
  const sheetAt = async (name: string): Promise<SheetFile | undefined> => {
    if (!archive.has(name)) return undefined;
    const css = sheets.get(name) ?? (await piecesOf(archive, name)).join('');
    sheets.set(name, css);
    return { name, css };
  };

  document.add(book.credits.join('\n'));
  let chapter = '';
  for (const page of book.pages) {
    if (!archive.has(page)) {
      document.notices.add(`${page} is missing from it.`);
      continue;
    }
    // A long chapter is split over several pages, of which only the first is listed.
    chapter = chapters.get(page) ?? chapter;
    const end = document.section(chapter);
    await writePage(await piecesOf(archive, page), document, {
      isXhtml: true,
      skipsTitle: true,
      styles,
      openSheet: (address, from = page) => sheetAt(linkedEntry(from, address)),
    });
    end();
  }
}

async function piecesOf(archive: Archive, name: string): Promise<string[]> {
  const pieces: string[] = [];
  for await (const piece of archive.pieces(name)) pieces.push(piece);
  return pieces;
}

async function bookOf(archive: Archive): Promise<Book> {
  let root = '';
  await archive.readXml('META-INF/container.xml', {
    open: (_name, attributes) => void (root ||= attributes['full-path'] ?? ''),
  });
  const book: Book = { credits: [], pages: [], contents: [] };
  const items = new Map<string | undefined, string>();
  await archive.readXml(root, {
    open(name, { id, idref, href = '', properties, 'media-type': type = '' }) {
      if (name === 'title' || name === 'creator') return textOf((text) => book.credits.push(text));
      const page = name === 'itemref' && items.get(idref);
      if (page) book.pages.push(page);
      if (name !== 'item') return undefined;
      const entry = linkedEntry(root, href);
      if (type.includes('html')) items.set(id, entry);
      if (type.includes('dtbncx') || properties?.split(' ').includes('nav'))
        book.contents.push(entry);
      return undefined;
    },
  });
  return book;
}

/** The name of each page that one chapter has to itself. Where several share a page, its headings tell. */
async function chaptersOf(archive: Archive, contents: string[]): Promise<Map<string, string>> {
  const chapters = new Map<string, string>();
  const [list] = contents;
  let [label, depth] = ['', 0];
  const depths = new Map<string, number>();
  const add = (link: string, name: string): void => {
    const page = linkedEntry(list ?? '', link);
    if (!depths.has(page)) {
      chapters.set(page, name);
      depths.set(page, depth);
    } else if (depth <= (depths.get(page) ?? 0)) chapters.set(page, '');
  };
  await archive.readXmlIfThere(list, {
    open(name, { href, src, 'epub:type': type }) {
      if (name === 'pageList' || (name === 'nav' && type && type !== 'toc')) return 'skip';
      if (name === 'a' && href) return textOf((text) => add(href, text));
      if (name === 'navLabel') return textOf((text) => (label = text));
      if (name === 'content' && src) add(src, label);
      if (name !== 'navPoint' && name !== 'li') return undefined;
      depth++;
      return () => depth--;
    },
  });
  return chapters;
}
