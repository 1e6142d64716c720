/** From arithmetic in words to the calculator's notation. Every word counts, or there is no result. */
import { NUMBER } from './numbers';

type Table = [pattern: string, notation: string][];

const INFIX: Table = [
  ['\\*\\*|\\^|(?:raised )?to (?:the )?power(?: of)?|raised to', '^'],
  ['plus|\\+|added to', '+'],
  ['minus|-|take away|less|subtract', '-'],
  ['times|multiplied (?:by|with)|x|\\*|×', '*'],
  ['divided by|over|/|÷', '/'],
  ['modulo|mod', 'mod'],
];
const PREFIX: Table = [
  ['(?:square root|squared root|root|sqrt|√)(?: of)?', 'sqrt(#)'],
  ['(?:cubed? root|cbrt)(?: of)?', 'cbrt(#)'],
  ['(?:natural log(?:arithm)?|ln)(?: of)?', 'log(#)'],
  ['log(?:arithm)?(?: of)?', 'log10(#)'],
  ['(?:absolute value|abs)(?: of)?', 'abs(#)'],
  ['factorial(?: of)?', 'factorial(#)'],
  ['square of', '(# ^ 2)'],
  ['cube of', '(# ^ 3)'],
  ['double|twice', '(2 * #)'],
  ['triple', '(3 * #)'],
  ['-|minus', '-#'],
];
const TRIGONOMETRY: Table = [
  ['sine?(?: of)?', 'sin'],
  ['cos(?:ine)?(?: of)?', 'cos'],
  ['tan(?:gent)?(?: of)?', 'tan'],
];
const POSTFIX: Table = [
  ['squared', '# ^ 2'],
  ['cubed', '# ^ 3'],
  ['factorial|!', '#!'],
];
/** A double holds no more, so a longer number would be changed without a word. */
const MAX_DIGITS = 15;

class NotArithmetic extends Error {}

/** Undefined unless the whole phrase is a calculation. `previous` is what "that" stands for. */
export function expressionOf(phrase: string, previous?: string): string | undefined {
  try {
    const reader = new ExpressionParser(phrase, previous);
    const expression = reader.chain();
    return reader.rest === '' ? expression : undefined;
  } catch (error) {
    if (error instanceof NotArithmetic) return undefined;
    throw error;
  }
}

/** Precedence between operators is left to the calculator. */
class ExpressionParser {
  constructor(
    public rest: string,
    private readonly previous?: string,
  ) {}

  chain(): string {
    let expression = this.term();
    for (let operator = this.choose(INFIX); operator; operator = this.choose(INFIX)) {
      // "80 plus 10 percent" is not 80.1, and within a longer sum it could mean several things.
      const isShare = new RegExp(`^${NUMBER} ?(percent|%)(?! of)`).test(this.rest);
      if (isShare && '+-'.includes(operator)) throw new NotArithmetic();
      expression += ` ${operator} ${this.term()}`;
    }
    return expression;
  }

  private term(): string {
    this.take('the');
    const prefix = this.choose(PREFIX);
    if (prefix)
      return prefix.replace('#', this.term()).replace(/^(\w+)\(\(([^()]*)\)\)$/, '$1($2)');
    const ratio = this.choose(TRIGONOMETRY);
    if (ratio) {
      // Degrees and radians give different answers, so the user has to say which.
      const [, angle, unit] = this.need(`\\(?(${NUMBER}) ?(degrees?|deg|°|radians?|rad)\\)?`);
      // Rounded, so that the sine of 180 degrees is 0 and not a speck of error.
      const inUnits = `${angle} ${unit?.startsWith('rad') ? 'rad' : 'deg'}`;
      return ratio === 'tan'
        ? `(round(sin(${inUnits}), 14) / round(cos(${inUnits}), 14))`
        : `round(${ratio}(${inUnits}), 14)`;
    }

    let term = this.atom();
    if (this.take('percent|%')) term = `(${term} / 100)`;
    if (/^\(.*\/.*\)$/.test(term) && this.take('of')) return `(${term} * ${this.term()})`;
    const power = this.take(
      '(?:raised )?to the (\\d+)(?:st|nd|rd|th)(?: power)?|(?:raised )?to the (\\d+)(?: power)?',
    );
    if (power) return `${term} ^ ${power[1] ?? power[2]}`;
    return this.choose(POSTFIX)?.replace('#', term) ?? term;
  }

  private atom(): string {
    if (this.take('negative')) return `(-${this.atom()})`;
    if (this.previous && this.take('that|it')) return `(${this.previous})`;
    const number = this.take(`${NUMBER}(?:e[+-]?\\d+)?|pi`)?.[0];
    if (number) {
      if (number.replace(/\D/g, '').replace(/^0+|0+$/g, '').length > MAX_DIGITS)
        throw new NotArithmetic();
      return number;
    }
    this.need('\\(|open (?:bracket|parenthesis|paren)');
    const inner = this.chain();
    this.need('\\)|close (?:bracket|parenthesis|paren)');
    return `(${inner})`;
  }

  private choose(table: Table): string | undefined {
    return table.find(([pattern]) => this.take(pattern))?.[1];
  }

  private need(pattern: string): RegExpExecArray {
    const found = this.take(pattern);
    if (!found) throw new NotArithmetic();
    return found;
  }

  private take(pattern: string): RegExpExecArray | null {
    // Never the first part of a longer word.
    const found = new RegExp(`^(?:${pattern})(?!(?<=[a-z])[a-z])`).exec(this.rest);
    if (found) this.rest = this.rest.slice(found[0].length).trimStart();
    return found;
  }
}
