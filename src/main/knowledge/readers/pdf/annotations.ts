/** What was added to a page after it was made: the answers in a form, comments and strikes. */
import { pointOf, type Rule } from './drawing';
import type { Box } from './outline';
import type { Piece } from './piece';

/** How far from its field a label may be, in points. */
const LABEL_REACH = 250;
const BOX_LABEL_REACH = 25;

export interface Annotation {
  id: string;
  subtype: string;
  rect: [number, number, number, number];
  hidden?: boolean;
  contentsObj?: { str: string };
  quadPoints?: ArrayLike<number> | null;
  fieldName?: string;
  alternativeText?: string;
  fieldValue?: string | string[] | null;
  options?: { exportValue: string; displayValue: string }[];
  checkBox?: boolean;
  radioButton?: boolean;
  exportValue?: string;
  buttonValue?: string;
  password?: boolean;
}

/**
 * Puts each answer among `pieces`, beside its label, and each strike among `rules`. Gives comments,
 * and answers that have no label, as paragraphs.
 */
export function addAnnotations(
  annotations: Annotation[],
  toPage: number[],
  pieces: Piece[],
  rules: Rule[],
): string[] {
  const paragraphs: string[] = [];
  for (const annotation of annotations.filter(({ hidden }) => !hidden)) {
    const { subtype, contentsObj, quadPoints, rect } = annotation;
    if (subtype === 'Widget') {
      const unplaced = placeAnswer(annotation, boxOf(rect, toPage), pieces);
      if (unplaced) paragraphs.push(unplaced);
      continue;
    }
    if (subtype === 'StrikeOut') {
      const corners = Array.from(quadPoints ?? []);
      for (let at = 0; at < Math.max(corners.length, 1); at += 8) {
        const [x1 = rect[0], y1 = rect[1], , , , , x2 = rect[2], y2 = rect[3]] = corners.slice(at);
        const { left, right, top, bottom } = boxOf([x1, y1, x2, y2], toPage);
        rules.push({ left, right, y: (top + bottom) / 2 });
      }
    }
    const text = contentsObj?.str.trim();
    // A pop-up repeats the comment that it belongs to.
    if (text && subtype !== 'Popup' && subtype !== 'Link')
      paragraphs.push(`[${subtype === 'FreeText' ? 'Typed on the page' : 'Comment'}: ${text}]`);
  }
  return paragraphs;
}

function boxOf([x1, y1, x2, y2]: Annotation['rect'], toPage: number[]): Box {
  const [[a, b], [c, d]] = [pointOf(x1, y1, toPage), pointOf(x2, y2, toPage)];
  return {
    left: Math.min(a, c),
    right: Math.max(a, c),
    top: Math.min(b, d),
    bottom: Math.max(b, d),
  };
}

/** Gives the answer under its field's name, when no label stands beside it. */
function placeAnswer(field: Annotation, box: Box, pieces: Piece[]): string | undefined {
  const { fieldValue, options = [], checkBox, radioButton } = field;
  const name = field.alternativeText || field.fieldName || 'Answer';
  const beside = pieces.filter(
    ({ text, y, size }) =>
      text.trim() && y - size / 2 > box.top - 2 && y - size / 2 < box.bottom + 2,
  );

  if (checkBox || radioButton) {
    const isChosen =
      fieldValue !== 'Off' && fieldValue === (field.exportValue ?? field.buttonValue);
    const mark = isChosen ? '[x]' : '[ ]';
    const label = beside.find(({ left }) => left > box.left && left < box.right + BOX_LABEL_REACH);
    if (!label) return `${mark} ${name}${radioButton ? `: ${field.buttonValue}` : ''}`;
    label.before = `${mark} ${label.before ?? ''}`;
    return undefined;
  }

  const answer = [fieldValue ?? []]
    .flat()
    .map((value) => options.find(({ exportValue }) => exportValue === value)?.displayValue ?? value)
    .join(', ')
    .replace(/\s+/g, ' ')
    .trim();
  if (answer === '' || field.password) return undefined;
  const [label] = beside
    .filter(({ left, right }) => left < box.left && right > box.left - LABEL_REACH)
    .sort((a, b) => b.left - a.left);
  // A label that runs on past the field, or is taken, is not this field's own.
  if (!label || label.after || (label.right > box.left + 10 && !/[_.]{3}\s*$/.test(label.text)))
    return `${name}: ${answer}`;
  label.after = ` ${answer} `;
  return undefined;
}
