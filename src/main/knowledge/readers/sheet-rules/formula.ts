/** Works out the formula of a conditional format, as Excel or Calc writes it. */
import jsep from 'jsep';
import { areaOf, Unknown, type Cells, type Place, type Value } from './cells';
import { applyOperator, FUNCTIONS, PRECEDENCE, toNumber, type Argument } from './functions';

const SHEET = String.raw`'(?:[^']|'')+'|[\p{L}\p{N}_.]+`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const RANGE = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
/** A text, a reference as Calc writes it, or one as Excel does. JavaScript's syntax has none of them. */
const OPERAND = new RegExp(
  String.raw`"((?:[^"]|"")*)"|\[\$?(${SHEET})?\.([$\w]+)(?::\.([$\w]+))?\]|(?<![\w.])(?:(${SHEET})!)?(${RANGE})(?![\w(])`,
  'gu',
);

jsep.removeAllBinaryOps();
for (const [operator, precedence] of Object.entries(PRECEDENCE))
  jsep.addBinaryOp(operator, precedence);

type Operand = string | { sheet?: string; range: string };

export const sheetName = (written: string): string =>
  written.replace(/^\$?'(.*)'$|^\$(.*)/, '$1$2').replaceAll("''", "'");

export class Formula {
  private readonly operands: Operand[] = [];
  private readonly tree?: jsep.Expression;

  /**
   * `base` is the cell that it was written for. For another cell, references without $ move along.
   * In Calc, TRUE is the number 1.
   */
  constructor(
    source: string,
    private readonly base: Omit<Place, 'sheet'>,
    private readonly isCalc = false,
  ) {
    const plain = source.replace(OPERAND, (_all, ...parts: (string | undefined)[]) => {
      const [text, calcSheet, from, to, excelSheet, range] = parts;
      const sheet = calcSheet ?? excelSheet;
      const operand = text?.replaceAll('""', '"') ?? {
        sheet: sheet && sheetName(sheet),
        range: range ?? `${from}:${to ?? from}`,
      };
      return ` $${this.operands.push(operand) - 1} `;
    });
    try {
      this.tree = jsep(plain.replaceAll(';', ',').replace(/([\d.]+)%/g, '($1/100)'));
    } catch {
      // Its value is then unknown.
    }
  }

  /** The other sheets that it looks at. */
  get sheets(): string[] {
    return this.operands.flatMap((each) => (typeof each === 'string' ? [] : (each.sheet ?? [])));
  }

  /** Throws an Unknown where it takes more than the cells to tell, such as today's date. */
  holdsAt(place: Place, cells: Pick<Cells, 'valuesIn'>): boolean {
    const single = (node?: jsep.Expression): Value => {
      const [value, ...more] = all(node);
      if (more.length > 0) throw new Unknown();
      return this.isCalc && typeof value === 'boolean' ? Number(value) : value;
    };
    const argument = (node?: jsep.Expression | null): Argument => ({
      value: () => single(node ?? undefined),
      values: () => all(node ?? undefined),
    });
    const all = (expression?: jsep.Expression): Value[] => {
      const node = expression as jsep.CoreExpression | undefined;
      if (node?.type === 'Literal') return [node.value as Value];
      if (node?.type === 'Identifier') return this.named(node.name, place, cells);
      if (node?.type === 'BinaryExpression')
        return [applyOperator(node.operator, single(node.left), single(node.right))];
      if (node?.type === 'UnaryExpression' && '+-'.includes(node.operator))
        return [applyOperator(node.operator, 0, single(node.argument))];
      if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') throw new Unknown();
      const run = FUNCTIONS.get((node.callee as jsep.Identifier).name.toUpperCase());
      if (!run) throw new Unknown();
      return [run(node.arguments.map(argument), place)];
    };
    const result = toNumber(single(this.tree));
    return typeof result === 'number' && result !== 0;
  }

  private named(name: string, place: Place, cells: Pick<Cells, 'valuesIn'>): Value[] {
    if (/^(true|false)$/i.test(name)) return [/true/i.test(name)];
    const operand = name.startsWith('$') ? this.operands[Number(name.slice(1))] : undefined;
    if (operand === undefined) throw new Unknown();
    if (typeof operand === 'string') return [operand];
    const [from = '', to = from] = operand.range.split(':');
    const across = (cell: string): number =>
      /^[A-Z]/.test(cell) ? place.column - this.base.column : 0;
    const down = (cell: string): number =>
      /(^|[A-Z])\d+$/.test(cell) ? place.row - this.base.row : 0;
    const { left, top, right, bottom } = areaOf(operand.range);
    if (left + across(from) < 0 || top + down(from) < 0) throw new Unknown();
    return cells.valuesIn(operand.sheet ?? place.sheet, {
      left: left + across(from),
      top: top + down(from),
      right: right + across(to),
      bottom: bottom + down(to),
    });
  }
}
