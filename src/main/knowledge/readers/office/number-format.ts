/** Numbers and dates as Excel formats them, in a cell or a chart. */
import { format, isDateFormat } from 'numfmt';

const DATE = 'yyyy-mm-dd';
/** Excel's own, which a file names only by number. Those for dates follow the reader's country. */
const BUILT_IN_FORMATS: Record<number, string> = {
  ...{ 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00' },
  ...{ 12: '# ?/?', 13: '# ??/??', 14: DATE, 15: 'd-mmm-yyyy', 16: 'd-mmm', 17: 'mmm-yyyy' },
  ...{ 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm', 21: 'h:mm:ss', 22: `${DATE} hh:mm` },
  ...{ 32: 'h:mm', 33: 'h:mm:ss', 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0' },
  // East Asian and Thai.
  ...Object.fromEntries(
    [27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81].map((id) => [id, DATE]),
  ),
  ...{ 75: 'h:mm', 76: 'h:mm:ss', 77: `${DATE} hh:mm`, 78: 'mm:ss', 79: '[h]:mm:ss' },
  // A date in one country, and a time in another.
  ...Object.fromEntries([34, 35, 52, 53, 55, 56].map((id) => [id, `[<1]h:mm:ss;${DATE}`])),
};
/** Old Mac workbooks count days from 1904, and not from 1900. */
const DAYS_TO_1904 = 1462;
/** Writers escape or quote what stands between the parts. */
const DATE_IN_DIGITS = /(?<![a-z])[dmy]{1,4}(?:(?:\\?[-./ ]|"[-./ ]+")+[dmy]{1,4}){2}(?![a-z])/i;

export function builtInFormat(id: number): string | undefined {
  return BUILT_IN_FORMATS[id];
}

/** 01/02/26 is another day in another country, so dates that are all digits become 2026-02-01. */
export function unambiguous(pattern: string): string {
  return pattern.replace(DATE_IN_DIGITS, (date) => (/mmm|ddd/i.test(date) ? date : DATE));
}

export function formatted(value: number, pattern = 'General', startsIn1904 = false): string {
  // Excel shows 15 digits, so 0.1 + 0.2 is 0.3.
  const plain = String(Number(value.toPrecision(15)));
  if (/^(general|@|)$/i.test(pattern)) return plain;
  try {
    const isMoved = startsIn1904 && isDateFormat(pattern) && /[dy]/i.test(pattern);
    const text = format(pattern, isMoved ? value + DAYS_TO_1904 : value);
    if (text.startsWith('##')) return plain;
    // Some formats show a loss by its colour alone.
    const lacksSign =
      value < 0 && /[1-9]/.test(text) && text.trim() === format(pattern, -value).trim();
    return lacksSign ? `-${text.trim()}` : text;
  } catch {
    return plain;
  }
}
