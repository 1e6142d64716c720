import type { Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { detached } from '../layout/passages';
import type { CellLayout } from '../layout/table';
import { attribute, numberOf, textOf, type Attributes, type Visitor } from '../markup';
import { EMBEDDED } from '../unreadable';
import { DrawingText, figuresOf } from './drawing';
import { isOn, relationshipsOf, type Relationships } from './relationships';
import { CellValues, richText } from './xlsx-values';

/** What has to be known of a sheet before its cells are read. Both maps are by a cell's name. */
interface Sheet {
  name: string;
  merges: Map<string | undefined, CellLayout>;
  comments: Map<string | undefined, string>;
  /** Rows that a filter hides are as current as the others. */
  isFiltered: boolean;
}

export async function readXlsx(
  archive: Archive,
  main: string,
  document: DocumentText,
): Promise<void> {
  const related = await relationshipsOf(archive, main);
  const values = new CellValues();
  await values.load(archive, related);
  const sheets: Attributes[] = [];
  await archive.readXml(main, {
    open(name, attributes) {
      if (name === 'workbookPr') values.startsIn1904 ||= isOn(attributes.date1904 ?? '0');
      if (name === 'sheet') sheets.push(attributes);
      return undefined;
    },
  });

  for (const attributes of sheets) {
    const { name = '', state = 'visible' } = attributes;
    const entry = related.byId.get(attribute(attributes, 'id'));
    if (state !== 'visible') document.notices.add(`Sheet ${name} is hidden, and left out.`);
    if (state !== 'visible' || !entry) continue;
    const end = document.section(`Sheet ${name}`);
    const own = await relationshipsOf(archive, entry);
    const sheet = {
      name,
      comments: await commentsOf(archive, own),
      ...(await layoutOf(archive, [entry, ...own.ofType('table')])),
    };
    await archive.readXml(entry, cells(sheet, values, document));
    for (const [cell, text] of sheet.comments) document.note(`Comment on ${cell}`, text);
    for (const drawing of own.ofType('drawing')) {
      document.endParagraph();
      await archive.readXmlIfThere(drawing, new DrawingText(document));
      const drawn = await relationshipsOf(archive, drawing);
      document.hasPictures ||= drawn.ofType('image').length > 0;
      for (const text of (await figuresOf(archive, drawn, document)).values())
        document.note('Figure', text);
    }
    end();
  }
}

/** These come after the cells in the file. A search of its text is far quicker than parsing it twice. */
async function layoutOf(
  archive: Archive,
  entries: string[],
): Promise<Pick<Sheet, 'merges' | 'isFiltered'>> {
  const merges: Sheet['merges'] = new Map();
  let [isFiltered, tail] = [false, ''];
  for (const entry of entries.filter((name) => archive.has(name))) {
    for await (const piece of archive.pieces(entry)) {
      const text = tail + piece;
      isFiltered ||= /filterColumn|filterMode="(1|true)/.test(text);
      for (const [, from = '', to = ''] of text.matchAll(/mergeCell ref="(\w+):(\w+)"/g)) {
        const columns = columnOf(to) - columnOf(from) + 1;
        merges.set(detached(from), { columns, rows: rowOf(to) - rowOf(from) + 1 });
      }
      tail = text.slice(-60);
    }
  }
  return { merges, isFiltered };
}

async function commentsOf(archive: Archive, related: Relationships): Promise<Sheet['comments']> {
  const notes: Sheet['comments'] = new Map();
  await archive.readXmlIfThere(related.ofType('comments')[0], {
    open: (name, { ref }) =>
      name === 'comment' ? richText((text) => notes.set(ref, text)) : undefined,
  });
  // A thread is also stored as a note, after a warning for older programs.
  const threads: Sheet['comments'] = new Map();
  await archive.readXmlIfThere(related.ofType('threadedComment')[0], {
    open: (name, { ref }) =>
      name === 'threadedComment'
        ? textOf((text) => threads.set(ref, `${threads.get(ref) ?? ''} ${text}`))
        : undefined,
  });
  return new Map([...notes, ...threads]);
}

function cells(sheet: Sheet, values: CellValues, document: DocumentText): Visitor {
  const table = document.table('sheet');
  const hiddenColumns: [number, number][] = [];
  let [row, column, isRowHidden] = [0, -1, false];

  const cell = ({ r: name, t: type, s: style }: Attributes): Visitor => {
    let stored: string | undefined;
    let struck: string | undefined;
    let hasFormula = false;
    column = name ? columnOf(name) : column + 1;
    return {
      open(inner) {
        hasFormula ||= inner === 'f';
        if (inner === 'is') return richText((...texts) => ([stored, struck] = texts));
        return inner === 'v' ? textOf((text) => (stored = text)) : 'skip';
      },
      end() {
        if (hasFormula && !stored && type !== 'str')
          document.notices.add(
            `Sheet ${sheet.name} has formulas with no result. Open it and save it again.`,
          );
        const text = values.shown(stored ?? '', type, style, struck);
        if (isRowHidden || hiddenColumns.some(([from, to]) => column >= from && column <= to)) {
          if (text)
            document.notices.add(`Hidden rows or columns of sheet ${sheet.name} are left out.`);
          return void sheet.comments.delete(name);
        }
        const end = document.capture();
        document.write(text);
        document.note('Comment', sheet.comments.get(name) ?? '');
        sheet.comments.delete(name);
        table.addCell(end(), { column, ...sheet.merges.get(name) });
      },
    };
  };

  return {
    open(name, attributes) {
      if (name === 'c') return cell(attributes);
      const isHidden = isOn(attributes.hidden ?? '0');
      if (name === 'row') {
        const number = numberOf(attributes.r, row + 1);
        if (number > row + 1) table.endRow(number - row - 1);
        [row, column, isRowHidden] = [number, -1, isHidden && !sheet.isFiltered];
        return () => table.endRow();
      }
      if (name === 'col' && isHidden)
        hiddenColumns.push([numberOf(attributes.min, 0) - 1, numberOf(attributes.max, 0) - 1]);
      if (name === 'oleObject') document.notices.add(EMBEDDED);
      if (name === 'control')
        document.notices.add(
          `Sheet ${sheet.name} has check boxes or other controls, which were not read.`,
        );
      if (name === 'sheetData') return () => table.end();
      if (!/^(odd|first)(Header|Footer)$/.test(name)) return undefined;
      return textOf((codes) => {
        // Codes for a font, a colour, a page number and the like.
        const text = codes.replace(/&(&|"[^"]*"|K\w{6}|\d+|\w)/g, (code) =>
          code === '&&' ? '&' : ' ',
        );
        document.addSection(name.replace(/^[a-z]+/, ''), [text]);
      });
    },
  };
}

/** A is 0. */
function columnOf(cell: string): number {
  let column = 0;
  for (let at = 0; cell.charCodeAt(at) >= 65; at++)
    column = column * 26 + (cell.charCodeAt(at) & 31);
  return column - 1;
}

function rowOf(cell: string): number {
  return numberOf(cell.replace(/\D/g, ''), 0);
}
