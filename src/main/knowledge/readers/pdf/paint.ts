/** The order in which a page paints its letters, boxes and pictures, which decides what shows. */
import { OPS, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { outlineOf, rectangleOf, type Box, type Outline } from './outline';

/** In points. A thicker line may be a band with text on it. */
const MAX_THIN_LINE = 3;
const STROKES = [OPS.stroke, OPS.closeStroke];
const PLAIN_FILLS = [OPS.fill, OPS.eoFill];
const EVEN_ODD = [OPS.eoFill, OPS.eoFillStroke, OPS.closeEOFillStroke, OPS.eoClip];
const CLIPS = [OPS.clip, OPS.eoClip];
const PICTURES = [OPS.paintImageXObject, OPS.paintInlineImageXObject];
const STENCILS = [OPS.paintImageMaskXObject, OPS.paintSolidColorImageMask];
const OPENERS = [OPS.save, OPS.paintFormXObjectBegin, OPS.beginGroup, OPS.beginAnnotation];
const CLOSERS = [OPS.restore, OPS.paintFormXObjectEnd, OPS.endGroup, OPS.endAnnotation];
/** From this text mode on, what is painted next shows only inside the letters, as in a gradient heading. */
const FIRST_CLIPPING_MODE = 4;
/** PDF.js leaves all of a glyph out of the text when it starts with a space or ends in a format mark. */
const NOT_IN_TEXT = /^\s|^\P{Mn}*\p{Cf}$/u;
const WHOLE_PAGE = { left: -Infinity, right: Infinity, top: -Infinity, bottom: Infinity };
const UNIT_SQUARE = [0, 0, 1, 1];

export interface Operators {
  fnArray: number[];
  argsArray: unknown[];
}

/** `invisible` is how the words of a scan are laid over its picture. */
export type Ink = 'plain' | 'white' | 'invisible' | 'layer off';

/** Something that hides what was painted before it, unless it is a picture with clear parts. */
export interface Cover {
  outline: Outline;
  clips: Outline[];
  /** How many letters were painted before it. */
  after: number;
  /** `source` is its pixels, or their name. It is absent when the picture was not unpacked. */
  picture?: { matrix: number[]; source?: unknown };
}

export interface Paint {
  /** All that the page draws, in order. */
  letters: string;
  /** For each of `letters`. */
  inks: Ink[];
  /** Whatever white letters would show against. */
  backdrops: Box[];
  covers: Cover[];
}

interface Group {
  smask?: unknown;
  bbox: number[] | null;
  matrix: number[] | null;
}

export interface PageView {
  toPage: number[];
  isLayerOn: (layer: unknown) => boolean;
  /** Annotations that can be laid over text to blot it out, by id. */
  patches: Set<string>;
}

/**
 * In a page's text, but not in what it draws, PDF.js spells out ligatures, adds spaces and leaves out
 * format marks, such as the zero-width non-joiner of Persian.
 */
export const bare = (text: string): string => text.normalize('NFKD').replace(/[\s\p{Cf}]/gu, '');

export function paintOf({ fnArray, argsArray }: Operators, view: PageView): Paint {
  const paint: Paint = { letters: '', inks: [], backdrops: [], covers: [] };
  let state = {
    matrix: view.toPage,
    clips: [] as Outline[],
    fill: 'plain' as 'plain' | 'white' | 'tiles',
    textMode: 0,
    lineWidth: 1,
    /** Which of opacity, blending, a soft mask, clipping letters and the group let things show through. */
    sheer: {} as Record<string, boolean>,
  };
  const saved: (typeof state)[] = [];
  const layers: boolean[] = [];
  let [isBare, isAnnotation] = [false, false];

  const isSheer = (): boolean => Object.values(state.sheer).includes(true);
  const move = (by: unknown): unknown =>
    by && (state.matrix = Util.transform(state.matrix, by) as number[]);
  const clip = (outline: Outline): unknown => (state.clips = [...state.clips, outline]);
  const cover = (outline: Outline, picture?: Cover['picture']): void => {
    if (paint.letters !== '' && !isSheer() && !layers.includes(false))
      paint.covers.push({ outline, clips: state.clips, after: paint.letters.length, picture });
  };
  const picture = (source?: unknown): void => {
    const outline = rectangleOf(UNIT_SQUARE, state.matrix);
    paint.backdrops.push(outline);
    cover(outline, { matrix: state.matrix, source });
  };

  const open = (op: number, args: unknown[]): void => {
    saved.push({ ...state });
    if (op === OPS.paintFormXObjectBegin) {
      move(args[0]);
      if (args[1]) clip(rectangleOf(args[1] as number[], state.matrix));
    } else if (op === OPS.beginGroup) {
      const { smask, bbox, matrix } = args[0] as Group;
      state.sheer = { group: isSheer() || Boolean(smask) };
      // A form that is a group has its bounds here, and not with its own start.
      if (bbox)
        clip(
          rectangleOf(
            bbox,
            matrix ? (Util.transform(state.matrix, matrix) as number[]) : state.matrix,
          ),
        );
    } else if (op === OPS.beginAnnotation) {
      isAnnotation = true;
      const sheer = { group: !view.patches.has(String(args[0])) };
      const clips = [rectangleOf(args[1] as number[], view.toPage)];
      state = { ...state, matrix: view.toPage, clips, fill: 'plain', sheer };
      move(args[2]);
      move(args[3]);
    }
  };

  const path = ([steps, numbers]: [number[], number[]], next: number, later: number): void => {
    const outline = (op: number): Outline =>
      outlineOf(steps, numbers, state.matrix, EVEN_ODD.includes(op));
    const painter = CLIPS.includes(next) ? later : next;
    const [a = 1, b = 0] = state.matrix;
    if (painter !== OPS.endPath) isBare = false;
    if (STROKES.includes(painter)) {
      if (state.lineWidth * Math.hypot(a, b) > MAX_THIN_LINE) paint.backdrops.push(WHOLE_PAGE);
    } else if (painter >= OPS.fill && painter <= OPS.closeEOFillStroke) {
      const filled = outline(painter);
      if (state.fill !== 'white' || !PLAIN_FILLS.includes(painter)) paint.backdrops.push(filled);
      if (state.fill !== 'tiles') cover(filled);
    } else if (painter !== OPS.endPath) {
      // Some writers set the colour between a path and its filling.
      paint.backdrops.push(outline(painter));
    }
    if (CLIPS.includes(next)) clip(outline(next));
  };

  const text = (glyphs: ({ unicode: string } | number | null)[]): void => {
    for (const glyph of glyphs)
      if (glyph && typeof glyph === 'object' && !NOT_IN_TEXT.test(glyph.unicode))
        paint.letters += bare(glyph.unicode);
    let ink: Ink = state.fill === 'white' && state.textMode === 0 ? 'white' : 'plain';
    if (state.textMode === 3) ink = 'invisible';
    if (state.textMode >= FIRST_CLIPPING_MODE) state.sheer = { ...state.sheer, letters: true };
    if (layers.includes(false)) ink = 'layer off';
    while (paint.inks.length < paint.letters.length) paint.inks.push(ink);
  };

  for (const [at, op] of fnArray.entries()) {
    const args = argsArray[at] as unknown[];
    if (OPENERS.includes(op)) open(op, args);
    else if (CLOSERS.includes(op)) {
      // A picture that is dropped unread leaves the transform that placed it, with nothing after it.
      if (isBare) picture();
      [state, isBare] = [saved.pop() ?? state, false];
    } else if (op === OPS.transform) {
      move(args);
      isBare = true;
    } else if (PICTURES.includes(op) || STENCILS.includes(op)) {
      if (PICTURES.includes(op)) picture(args[0]);
      isBare = false;
    } else if (op === OPS.setFillRGBColor)
      state.fill = args.every((part) => part === 255) ? 'white' : 'plain';
    else if (op === OPS.setFillColorN) state.fill = args[0] === 'Shading' ? 'plain' : 'tiles';
    else if (op === OPS.setTextRenderingMode) state.textMode = Number(args[0]);
    else if (op === OPS.setLineWidth) state.lineWidth = Number(args[0]);
    else if (op === OPS.setGState) {
      const settings = args[0] as [string, unknown][];
      state.sheer = { ...state.sheer, ...sheerOf(settings) };
      state.lineWidth = Number(new Map(settings).get('LW') ?? state.lineWidth);
    } else if (op === OPS.shadingFill) {
      paint.backdrops.push(WHOLE_PAGE);
      isBare = false;
    } else if (op === OPS.beginMarkedContent || op === OPS.beginMarkedContentProps)
      layers.push(args[0] !== 'OC' || view.isLayerOn(args[1]));
    else if (op === OPS.endMarkedContent) layers.pop();
    else if (op === OPS.showText) {
      isBare = false;
      if (!isAnnotation) text(args[0] as Parameters<typeof text>[0]);
    } else if (op === OPS.constructPath)
      path(args as [number[], number[]], fnArray[at + 1] ?? 0, fnArray[at + 2] ?? 0);
  }
  return paint;
}

function sheerOf(settings: [string, unknown][]): Record<string, boolean> {
  const sheer: Record<string, boolean> = {};
  for (const [key, value] of settings) {
    if (key === 'ca') sheer.opacity = Number(value) < 0.98;
    if (key === 'BM') sheer.blending = value !== 'source-over';
    if (key === 'SMask') sheer.mask = Boolean(value);
  }
  return sheer;
}
