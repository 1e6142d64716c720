/** What Excel shows in a cell, from the number or the shared text that it stores. */
import type { Archive } from '../archive';
import { detached } from '../layout/passages';
import { styled, unstyled, type TextStyle } from '../layout/text-style';
import { numberOf, textOf, type Visitor } from '../markup';
import type { Value } from '../sheet-rules/cells';
import { FAULT } from '../sheet-rules/functions';
import { formattingOf } from './docx-styles';
import { builtInFormat, formatted, unambiguous } from './number-format';
import { isOn, type Relationships } from './relationships';

export class CellValues {
  startsIn1904 = false;
  /** Whether each of the formats that rules apply strikes text out, or takes a strike away. */
  readonly ruleStrikes: (boolean | undefined)[] = [];
  private readonly strings: string[] = [];
  /** How those that have runs with a font of their own read in a struck cell. */
  private readonly struckStrings = new Map<number, string>();
  private readonly styles: { pattern?: string; isStruck?: boolean; isCheckBox?: boolean }[] = [];

  async load(archive: Archive, related: Relationships): Promise<void> {
    await archive.readXmlIfThere(related.ofType('sharedStrings')[0], {
      open: (name) =>
        name === 'si'
          ? richText((text, struck) => {
              if (struck !== undefined)
                this.struckStrings.set(this.strings.length, detached(struck));
              this.strings.push(detached(text));
            })
          : undefined,
    });
    const patterns = new Map<number, string | undefined>();
    const fonts: TextStyle[] = [];
    await archive.readXmlIfThere(related.ofType('styles')[0], {
      open: (name, { numFmtId, formatCode, fontId }) => {
        const id = numberOf(numFmtId, 0);
        if (name === 'cellStyleXfs' || name === 'extLst') return 'skip';
        if (name === 'dxf') return this.ruleFormat();
        if (name === 'numFmt') patterns.set(id, formatCode && unambiguous(formatCode));
        if (name === 'xf') {
          const { isStruck } = fonts[numberOf(fontId, 0)] ?? {};
          const style = {
            pattern: patterns.get(id) ?? builtInFormat(id),
            isStruck,
            isCheckBox: false,
          };
          this.styles.push(style);
          // Excel's check boxes inside cells are the only use of this extension.
          return { open: (inner) => void (style.isCheckBox ||= inner === 'xfComplement') };
        }
        if (name !== 'font') return undefined;
        const font: TextStyle = {};
        fonts.push(font);
        return formattingOf(font);
      },
    });
  }

  /** What a formula finds in the cell. */
  valueOf(stored: string, type = 'n'): Value {
    if (type === 'n') return stored === '' ? undefined : Number(stored);
    if (type === 'b') return isOn(stored);
    if (type === 'e') return FAULT;
    return unstyled(type === 's' ? (this.strings[Number(stored)] ?? '') : stored);
  }

  /** `type` and `style` are the cell's t and s. For `struck`, see richText. A rule has the last word. */
  shown(stored: string, type = 'n', style = '0', struck?: string, byRule?: boolean): string {
    const { pattern, isStruck, isCheckBox } = this.styles[Number(style)] ?? {};
    let text = stored;
    if (stored === '') return '';
    if (type === 's') text = this.strings[Number(stored)] ?? '';
    else if (type === 'b' && isCheckBox) text = isOn(stored) ? '[x]' : '[ ]';
    else if (type === 'b') text = isOn(stored) ? 'TRUE' : 'FALSE';
    else if (type === 'n' && Number.isFinite(Number(stored)))
      text = formatted(Number(stored), pattern, this.startsIn1904);
    if (byRule && text) return styled(unstyled(text), { isStruck: true });
    if (!isStruck || !text || byRule === false) return text;
    const byRun = type === 's' ? this.struckStrings.get(Number(stored)) : struck;
    return byRun ?? styled(text, { isStruck });
  }

  private ruleFormat(): Visitor {
    const at = this.ruleStrikes.push(undefined) - 1;
    return {
      open: (name, { val }) => {
        if (name === 'strike') this.ruleStrikes[at] = isOn(val);
        return undefined;
      },
    };
  }
}

/**
 * Text whose runs may each be struck out or raised. A run's own font replaces the cell's, so where
 * any has one, `struck` is how the text reads in a cell that is struck out.
 */
export function richText(take: (text: string, struck?: string) => void): Visitor {
  let [all, struck, hasFonts] = ['', '', false];
  let style: TextStyle | undefined;
  return {
    open(name) {
      // How to pronounce Japanese text.
      if (name === 'rPh') return 'skip';
      if (name === 'r') style = undefined;
      if (name === 'rPr') {
        hasFonts = true;
        return formattingOf((style = {}));
      }
      if (name !== 't') return undefined;
      return textOf((stored) => {
        const text = unescaped(stored);
        all += styled(text, style ?? {});
        struck += styled(text, style ?? { isStruck: true });
      });
    },
    end: () => take(all, hasFonts ? struck : undefined),
  };
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
