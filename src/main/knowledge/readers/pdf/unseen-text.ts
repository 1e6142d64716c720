/** Finds letters that a reader would not see: white on white, painted over, or on a layer that is off. */
import { letterMiddles, type Drawing } from './drawing';
import { encloses, type Box, type Point } from './outline';
import { bare, type Cover, type Paint } from './paint';
import { isOpaqueAt } from './pictures';
import type { Piece } from './piece';

/** A map or a plan has shapes behind everything. */
const MAX_BACKDROPS = 2000;
/** A picture that takes this share of the page may be a scan, with its words kept behind it. */
const WHOLE_PAGE_SHARE = 0.8;
/**
 * Where a letter is looked at: along from its middle and up from its baseline, in letter heights.
 * A strike, an underline or a table's border does not hide all of these.
 */
const SPOTS = [
  [0.08, 0.1],
  [0, 0.35],
  [-0.08, 0.6],
] as const;

export type Unseen = 'white' | 'covered' | 'perhaps covered' | 'behind the page' | 'layer off';

export interface Sight {
  /** For each piece that has any, what keeps each of its letters from being seen. */
  letters: Map<Piece, (Unseen | undefined)[]>;
  /** A picture that was not unpacked lies on some text. */
  needsPictures: boolean;
}

export function sightOf(pieces: Piece[], paint: Paint, drawing: Drawing, pageArea: number): Sight {
  const sight: Sight = { letters: new Map(), needsPictures: false };
  const { letters, inks, backdrops, covers } = paint;
  if (covers.length === 0 && inks.every((ink) => ink === 'plain' || ink === 'invisible'))
    return sight;
  const isPageSized = ({ picture, outline: { left, right, top, bottom } }: Cover): boolean =>
    picture !== undefined && (right - left) * (bottom - top) > WHOLE_PAGE_SHARE * pageArea;

  const hiderOf = (points: Point[], over: Cover[]): Unseen | undefined => {
    const hiders = points.map((point) =>
      over
        .filter(({ outline, clips }) => [outline, ...clips].every((each) => encloses(each, point)))
        .map((cover): Unseen | undefined => {
          if (isPageSized(cover)) return 'behind the page';
          const isOpaque = cover.picture ? isOpaqueAt(cover.picture, point) : true;
          if (isOpaque === undefined) return 'perhaps covered';
          return isOpaque ? 'covered' : undefined;
        })
        .filter(Boolean),
    );
    if (hiders.some((each) => each.length === 0)) return undefined;
    if (hiders.every((each) => each.includes('covered'))) return 'covered';
    const isDoubtful = hiders.flat().includes('perhaps covered');
    sight.needsPictures ||= isDoubtful;
    return isDoubtful ? 'perhaps covered' : 'behind the page';
  };

  let next = 0;
  for (const piece of pieces) {
    // Pieces have no colour and no order of painting, so they are matched to the painted letters.
    const own = bare(piece.text);
    const { start, isMatched } = placeOf(own, letters, next);
    next = start + own.length;
    const box = boxOf(piece);
    const near = covers.filter(({ after, outline }) => after > start && overlap(outline, box));
    const mayShowWhite = !isMatched || backdrops.length > MAX_BACKDROPS || piece.isTurned === true;
    const middles = near.length > 0 ? letterMiddles(piece, drawing) : [];
    let at = start;
    const verdicts = Array.from(piece.text, (letter, index): Unseen | undefined => {
      const [ink, order] = [inks[at], at];
      at += bare(letter).length;
      if (letter.trim() === '') return undefined;
      if (ink === 'layer off' && isMatched) return ink;
      if (ink === 'white' && !mayShowWhite && !backdrops.some((each) => overlap(each, box)))
        return ink;
      // Invisible letters are the words of the picture that they lie under.
      const over = near.filter(
        ({ after, picture }) => after > order && !(picture && ink === 'invisible'),
      );
      const hider =
        over.length > 0 ? hiderOf(pointsOf(piece, middles[index] ?? 0), over) : undefined;
      return hider === 'covered' && !isMatched ? 'perhaps covered' : hider;
    });
    if (verdicts.some(Boolean)) sight.letters.set(piece, verdicts);
  }
  return sight;
}

/** Blanks what is certainly not seen, and marks what may not be. Gives the kinds that there were. */
export function dropUnseen({ letters }: Sight): Set<Unseen> {
  const kinds = new Set<Unseen>();
  for (const [piece, verdicts] of letters) {
    for (const verdict of verdicts) if (verdict) kinds.add(verdict);
    piece.text = Array.from(piece.text, (letter, at) =>
      /^(white|covered|layer off)$/.test(verdicts[at] ?? '') ? ' ' : letter,
    ).join('');
    if (!verdicts.includes('perhaps covered')) continue;
    piece.before = '[perhaps covered: ';
    piece.after = ']';
  }
  return kinds;
}

/** Text that runs from the right is painted in another order, and text off the page is not among the pieces. */
function placeOf(
  own: string,
  letters: string,
  from: number,
): { start: number; isMatched: boolean } {
  const sorted = (text: string): string => text.split('').sort().join('');
  const there = letters.slice(from, from + own.length);
  const start = there === own || sorted(there) === sorted(own) ? from : letters.indexOf(own, from);
  return { start: start < 0 ? from : start, isMatched: start >= 0 };
}

function pointAt({ left, y, size, angle = 0 }: Piece, along: number, height: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [left + along * cos + height * size * sin, y + along * sin - height * size * cos];
}

function pointsOf(piece: Piece, middle: number): Point[] {
  return SPOTS.map(([along, height]) =>
    pointAt(piece, middle - piece.left + along * piece.size, height),
  );
}

function boxOf(piece: Piece): Box {
  const corners = [0, piece.right - piece.left].flatMap((along) =>
    [0, 1].map((height) => pointAt(piece, along, height)),
  );
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  };
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && a.right > b.left && a.top < b.bottom && a.bottom > b.top;
}
