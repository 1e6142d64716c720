import { fromSymbolFont, isSymbolFont } from '../layout/symbol-fonts';

const [CHECK_BOX, LIST] = [1, 2];
/** Word's value for a form field that still has its default. */
const UNCHANGED = 25;

/** A field whose instruction, and not its result, says what it shows: a check box, a list or a symbol. */
export class RtfField {
  hasResult = false;
  /** It is hidden, or a tracked deletion. */
  isUnseen = false;
  private instruction = '';
  private readonly entries: string[] = [];
  private readonly numbers = new Map<string, number>();

  control(word: string, value = 0): void {
    if (word === 'ffl') this.entries.push('');
    else if (/^ff(type|res|defres)$/.test(word)) this.numbers.set(word, value);
  }

  write(text: string, isEntry: boolean): void {
    if (isEntry) this.entries.push(`${this.entries.pop() ?? ''}${text}`);
    else if (this.instruction.length < 200) this.instruction += text;
  }

  /** LibreOffice saves some check boxes without their state. */
  get lacksAnswer(): boolean {
    const isForm = /^\s*FORM(CHECKBOX|DROPDOWN)/.test(this.instruction);
    return isForm && !this.hasResult && !this.numbers.has('fftype');
  }

  /** What to write in the place of a result that it lacks. */
  get shown(): string {
    const { numbers, instruction } = this;
    const [type, result = UNCHANGED] = [numbers.get('fftype'), numbers.get('ffres')];
    const answer = result === UNCHANGED ? (numbers.get('ffdefres') ?? 0) : result;
    if (this.hasResult) return '';
    if (this.lacksAnswer) return '[?] ';
    if (type === CHECK_BOX) return answer ? '[x] ' : '[ ] ';
    if (type === LIST) return this.entries[answer] ?? '';
    const [, code, font = ''] = /^\s*SYMBOL\s+(\w+)(?:.*\\f\s*"([^"]*)")?/i.exec(instruction) ?? [];
    const letter = Number(code) > 0 ? String.fromCharCode(Number(code)) : '';
    return isSymbolFont(font) ? fromSymbolFont(letter, font) : letter;
  }
}
