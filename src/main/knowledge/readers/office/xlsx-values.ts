/** What Excel shows in a cell, from the number or the shared text that it stores. */
import { format, isDateFormat } from 'numfmt';
import type { Archive } from '../archive';
import { detached } from '../layout/passages';
import { styled, type TextStyle } from '../layout/text-style';
import { numberOf, textOf, type Visitor } from '../markup';
import { formattingOf } from './docx-styles';
import { isOn, type Relationships } from './relationships';

const DATE = 'yyyy-mm-dd';
/** Excel's own, which a file names only by number. Those for dates follow the reader's country. */
const BUILT_IN_FORMATS: Record<number, string> = {
  ...{ 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00' },
  ...{ 12: '# ?/?', 13: '# ??/??', 14: DATE, 15: 'd-mmm-yyyy', 16: 'd-mmm', 17: 'mmm-yyyy' },
  ...{ 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm', 21: 'h:mm:ss', 22: `${DATE} hh:mm` },
  ...{ 32: 'h:mm', 33: 'h:mm:ss', 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0' },
  ...Object.fromEntries([27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58].map((id) => [id, DATE])),
};
/** Old Mac workbooks count days from 1904, and not from 1900. */
const DAYS_TO_1904 = 1462;

export class CellValues {
  startsIn1904 = false;
  private readonly strings: string[] = [];
  private readonly styles: { pattern?: string; isStruck?: boolean }[] = [];

  async load(archive: Archive, related: Relationships): Promise<void> {
    await archive.readXmlIfThere(related.ofType('sharedStrings')[0], {
      open: (name) =>
        name === 'si' ? richText((text) => this.strings.push(detached(text))) : undefined,
    });
    const patterns = new Map<number, string | undefined>();
    const fonts: TextStyle[] = [];
    await archive.readXmlIfThere(related.ofType('styles')[0], {
      open: (name, { numFmtId, formatCode, fontId }) => {
        const id = numberOf(numFmtId, 0);
        if (/^(dxfs|cellStyleXfs|extLst)$/.test(name)) return 'skip';
        if (name === 'numFmt') patterns.set(id, formatCode && unambiguous(formatCode));
        if (name === 'xf') {
          const { isStruck } = fonts[numberOf(fontId, 0)] ?? {};
          this.styles.push({ pattern: patterns.get(id) ?? BUILT_IN_FORMATS[id], isStruck });
        }
        if (name !== 'font') return undefined;
        const font: TextStyle = {};
        fonts.push(font);
        return formattingOf(font);
      },
    });
  }

  /** `type` and `style` are the cell's t and s. */
  shown(stored: string, type = 'n', style = '0'): string {
    const { pattern, isStruck } = this.styles[Number(style)] ?? {};
    let text = stored;
    if (stored === '') return '';
    if (type === 's') text = this.strings[Number(stored)] ?? '';
    else if (type === 'b') text = isOn(stored) ? 'TRUE' : 'FALSE';
    else if (type === 'n' && Number.isFinite(Number(stored)))
      text = this.number(Number(stored), pattern);
    return isStruck && text ? styled(text.replace(/[\ufdd0\ufdd1]/g, ''), { isStruck }) : text;
  }

  private number(value: number, pattern?: string): string {
    // Excel shows 15 digits, so 0.1 + 0.2 is 0.3.
    const plain = String(Number(value.toPrecision(15)));
    if (!pattern || /^(general|@)$/i.test(pattern)) return plain;
    try {
      const isMoved = this.startsIn1904 && isDateFormat(pattern) && /[dy]/i.test(pattern);
      const text = format(pattern, isMoved ? value + DAYS_TO_1904 : value);
      return text.startsWith('##') ? plain : text;
    } catch {
      return plain;
    }
  }
}

/** 01/02/26 is another day in another country, so dates that are all digits become 2026-02-01. */
function unambiguous(pattern: string): string {
  return pattern.replace(/(?<![a-z])[dmy]{1,4}(?:\\?[-./ ]+[dmy]{1,4}){2}(?![a-z])/i, (date) =>
    /mmm|ddd/i.test(date) ? date : DATE,
  );
}

/** Text whose runs may each be struck out or raised. */
export function richText(take: (text: string) => void): Visitor {
  let all = '';
  let style: TextStyle = {};
  return {
    open(name) {
      // How to pronounce Japanese text.
      if (name === 'rPh') return 'skip';
      if (name === 'r') style = {};
      if (name === 'rPr') return formattingOf(style);
      return name === 't' ? textOf((text) => (all += styled(unescaped(text), style))) : undefined;
    },
    end: () => take(all),
  };
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
