import { grouped, shifted } from './text-style';

interface Part {
  name: string;
  text: string;
  /** In Word's equations, a setting such as a bracket's character. */
  value?: string;
  children: Part[];
}

/** MathML's second copy of an equation, and what only takes up room. */
const UNSEEN = /^(annotation|annotation-xml|mphantom|del)$/;

/** Writes an equation of Word's or in MathML on one line, as in x = (a+b)/2. */
export class Equation {
  private current: Part = { name: '', text: '', children: [] };

  /** The returned function closes the element. */
  open(name: string, value?: string): () => void {
    const parent = this.current;
    const part: Part = { name, value, text: '', children: [] };
    this.current = part;
    return () => {
      part.text = UNSEEN.test(name) ? '' : lineOf(part);
      parent.children.push(part);
      this.current = parent;
    };
  }

  write(text: string): void {
    this.current.text += text;
  }

  get text(): string {
    return lineOf(this.current);
  }
}

function lineOf({ name, text, children }: Part): string {
  const shown = children.filter((child) => !child.name.endsWith('Pr'));
  const texts = shown.map((child) => child.text);
  const [first = '', second = '', third = ''] = texts;
  const named = (wanted: string): string =>
    shown.find((child) => child.name === wanted)?.text ?? '';
  const setting = (wanted: string): string | undefined => {
    const settings = children.find((child) => child.name === `${name}Pr`)?.children;
    const found = settings?.find((child) => child.name === wanted);
    return found && (found.value ?? found.text);
  };
  const scripts = (low: string, high: string): string =>
    shifted(low, 'lowered') +
    (/^\p{L}+$/u.test(high) ? `^${grouped(high)}` : shifted(high, 'raised'));
  const root = (degree: string, of: string): string =>
    `${shifted(degree, 'raised')}√${grouped(of)}`;

  switch (name) {
    case 'f':
    case 'mfrac':
      return ` ${grouped(first)}/${grouped(second)} `;
    case 'sSub':
    case 'msub':
    case 'munder':
    case 'limLow':
      return first + scripts(second, '');
    case 'sSup':
    case 'msup':
    case 'mover':
    case 'limUpp':
      return grouped(first) + scripts('', second);
    case 'sSubSup':
    case 'msubsup':
    case 'munderover':
      return first + scripts(second, third);
    case 'rad':
      return root(named('deg'), named('e'));
    case 'mroot':
      return root(second, first);
    case 'msqrt':
      return root('', texts.join(''));
    case 'nary':
      return `${setting('chr') ?? '∫'}${scripts(named('sub'), named('sup'))} ${named('e')}`;
    case 'acc':
      return first + (setting('chr') ?? '\u0302');
    case 'bar':
      return `${grouped(first)}\u0305`;
    case 'd':
    case 'mfenced':
      return `${setting('begChr') ?? '('}${texts.join(setting('sepChr') ?? ', ')}${setting('endChr') ?? ')'}`;
    case 'func':
      return texts.join(' ');
    case 'mr':
    case 'mtr':
      return texts.join(', ');
    case 'm':
    case 'eqArr':
    case 'mtable':
      return texts.join('; ');
    default:
      return (text.trim() + texts.join('')).trim();
  }
}
