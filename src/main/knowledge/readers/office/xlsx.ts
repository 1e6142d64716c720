import type { Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { detached } from '../layout/passages';
import type { CellLayout } from '../layout/table';
import {
  attribute,
  markupParser,
  numberOf,
  textOf,
  type Attributes,
  type Visitor,
} from '../markup';
import { areaOf, columnOf } from '../sheet-rules/cells';
import { doubted, StrikeRules } from '../sheet-rules/strike-rules';
import { EMBEDDED } from '../unreadable';
import { DrawingText, figuresOf } from './drawing';
import { isOn, relationshipsOf, type Relationships } from './relationships';
import { controlsOf, type Controls } from './xlsx-controls';
import { rulesReader, valuesReader } from './xlsx-rules';
import { CellValues, richText } from './xlsx-values';

/** What has to be known of a sheet before its cells are read. Both maps are by a cell's name. */
interface Sheet {
  name: string;
  merges: Map<string | undefined, CellLayout>;
  comments: Map<string | undefined, string>;
  /** Rows that a filter hides are as current as the others. */
  isFiltered: boolean;
  controls: Controls;
  rules: StrikeRules;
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

  const parts = sheets.map((attributes) => {
    const { name = '', state = 'visible' } = attributes;
    return {
      name,
      isShown: state === 'visible',
      entry: related.byId.get(attribute(attributes, 'id')),
    };
  });
  // A rule may look at any cell, even one of a later or a hidden sheet.
  const rules = new StrikeRules();
  const shown = [];
  for (const { name, isShown, entry } of parts) {
    if (!isShown || !entry) continue;
    const own = await relationshipsOf(archive, entry);
    const entries = [entry, ...own.ofType('table')];
    const ownRules = rulesReader(name, values, rules);
    const listed: Attributes[] = [];
    const layout = await layoutOf(archive, entries, {
      ...ownRules,
      open: (inner, attributes) =>
        inner === 'control' ? void listed.push(attributes) : ownRules.open(inner, attributes),
    });
    shown.push({ name, entry, own, layout, listed });
  }
  const needed = rules.sheets;
  for (const { name, entry } of parts.filter((each) => needed.has(each.name.toLowerCase())))
    await archive.readXmlIfThere(entry, valuesReader(name, values, rules.cells));

  for (const { name, entry, own, layout, listed } of shown) {
    const end = document.section(`Sheet ${name}`);
    const sheet = {
      ...layout,
      name,
      rules,
      comments: await commentsOf(archive, own),
      controls: await controlsOf(archive, own, listed),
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
  for (const { name, isShown } of parts)
    if (!isShown) document.notices.add(`Sheet ${name} is hidden, and left out.`);
}

/** These come after the cells in the file. A search of its text is far quicker than parsing it twice. */
async function layoutOf(
  archive: Archive,
  entries: string[],
  afterCells: Visitor,
): Promise<Pick<Sheet, 'merges' | 'isFiltered'>> {
  const merges: Sheet['merges'] = new Map();
  let [isFiltered, tail] = [false, ''];
  for (const entry of entries.filter((name) => archive.has(name))) {
    let rest: ReturnType<typeof markupParser> | undefined;
    for await (const piece of archive.pieces(entry)) {
      const text = tail + piece;
      rest?.write(piece);
      const cellsEnd = rest ? -1 : text.search(/<\/(\w+:)?sheetData>/);
      if (cellsEnd >= 0)
        (rest = markupParser(afterCells, { xmlMode: true })).write(text.slice(cellsEnd));
      isFiltered ||= /filterColumn|filterMode="(1|true)/.test(text);
      for (const [, from = '', to = ''] of text.matchAll(/mergeCell ref="(\w+):(\w+)"/g)) {
        const { left, top, right, bottom } = areaOf(`${from}:${to}`);
        merges.set(detached(from), { columns: right - left + 1, rows: bottom - top + 1 });
      }
      tail = text.slice(-60);
    }
  }
  afterCells.end?.();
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
  const isHiddenAt = (at: number): boolean =>
    isRowHidden || hiddenColumns.some(([from, to]) => at >= from && at <= to);
  const { boxes } = sheet.controls;
  const boxRows = [...boxes.keys()].sort((a, b) => b - a);

  /** A box may float over a cell, or a whole row, that the file does not list. */
  const endRow = (): void => {
    for (const [at, text] of boxes.get(row) ?? [])
      if (!isHiddenAt(at)) table.addCell(text, { column: at });
    boxes.delete(row);
    table.endRow();
  };
  const goToRow = (number: number): void => {
    isRowHidden = false;
    while ((boxRows.at(-1) ?? Infinity) < number) {
      const next = boxRows.pop() ?? 0;
      if (next <= row) continue;
      if (next > row + 1) table.endRow(next - row - 1);
      row = next;
      endRow();
    }
    if (number > row + 1 && number < Infinity) table.endRow(number - row - 1);
    [row, column] = [number, -1];
  };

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
        const strike = stored
          ? sheet.rules.at({ sheet: sheet.name, column, row: row - 1 })
          : undefined;
        const byRule = strike === 'unknown' ? undefined : strike;
        const text = values.shown(stored ?? '', type, style, struck, byRule);
        if (isHiddenAt(column)) {
          if (text)
            document.notices.add(`Hidden rows or columns of sheet ${sheet.name} are left out.`);
          return void sheet.comments.delete(name);
        }
        const end = document.capture();
        const box = boxes.get(row)?.get(column);
        boxes.get(row)?.delete(column);
        if (box) document.write(`${box} `);
        document.write(strike === 'unknown' ? doubted(text, sheet.name, document) : text);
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
        goToRow(numberOf(attributes.r, row + 1));
        isRowHidden = isHidden && !sheet.isFiltered;
        return endRow;
      }
      if (name === 'col' && isHidden)
        hiddenColumns.push([numberOf(attributes.min, 0) - 1, numberOf(attributes.max, 0) - 1]);
      if (name === 'oleObject') document.notices.add(EMBEDDED);
      if (name === 'worksheet' && sheet.controls.hasUnread)
        return () =>
          document.notices.add(
            `Sheet ${sheet.name} has check boxes or other controls, which were not read.`,
          );
      if (name === 'sheetData')
        return () => {
          goToRow(Infinity);
          table.end();
        };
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
