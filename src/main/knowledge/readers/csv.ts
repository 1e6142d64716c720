import { CsvError, parse, type Options } from 'csv-parse/sync';
import { decode } from './decode';
import type { DocumentText } from './layout/document-text';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;

export async function readCsv(bytes: Buffer, document: DocumentText): Promise<void> {
  const whole = await decode(bytes, document);
  // Excel's way to name the delimiter.
  const [named = '', delimiter] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = whole.slice(named.length);
  const table = document.table('csv');
  eachRow(text, delimiter ?? delimiterOf(text), (row) => {
    // Excel's way to keep the zeros at the start of a number.
    for (const value of row) table.addCell(value.replace(/^="(.*)"$/, '$1'));
    table.endRow();
  });
  table.end();
}

/** The one that splits the most rows into the same number of columns. */
function delimiterOf(text: string): string {
  const sample = text
    .slice(0, 64 * 1024)
    .split('\n', 4 * SAMPLE_ROWS)
    .join('\n');
  const scores = DELIMITERS.map((delimiter) => {
    if (!sample.includes(delimiter)) return 0;
    const widths: number[] = [];
    eachRow(sample, delimiter, (row) => row.some(Boolean) && widths.push(row.length));
    const split = widths.slice(0, SAMPLE_ROWS).filter((width) => width > 1);
    return Math.max(0, ...split.map((width) => split.filter((other) => other === width).length));
  });
  // In a single column of 3,50 and the like, a comma is not a delimiter.
  const isOneColumn = /^[^,\n]+(\n+-?\d+,\d+)+\n*$/.test(sample);
  return isOneColumn ? '\t' : (DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',');
}

/** Rows are handed on as they are read, since all of them at once would take too much memory. */
function eachRow(text: string, delimiter: string, take: (row: string[]) => unknown): void {
  const lenient = { delimiter, relax_column_count: true, relax_quotes: true };
  const bytes = Buffer.from(text);
  let done = 0;
  const read = (options: Options): unknown =>
    parse(bytes.subarray(done), {
      ...lenient,
      ...options,
      on_record(row: string[], context) {
        take(row);
        done = context.bytes;
        return null;
      },
    });
  try {
    read({ ltrim: delimiter !== '\t' });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A quote that is never closed is only a character.
    read({ quote: false });
  }
}
