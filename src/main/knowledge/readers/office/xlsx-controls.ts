/** The check boxes and option buttons that float over a sheet. Its older drawing has their places and labels. */
import type { Archive } from '../archive';
import { attribute, textOf, type Attributes, type Visitor } from '../markup';
import type { Relationships } from './relationships';

/** The usual size of a cell, in the pixels that an anchor counts in. */
const ROW_HEIGHT = 20;
const COLUMN_WIDTH = 64;
const NO_ANSWER = /^(Button|Label|GBox)$/;
const MARKS: Record<string, string> = { 0: '[ ]', Unchecked: '[ ]', 2: '[?]', Mixed: '[?]' };

export interface Controls {
  /** Such as "[x] Paid", by row from 1 and then by column from 0. */
  boxes: Map<number, Map<number, string>>;
  hasUnread: boolean;
}

interface Shape {
  id?: string;
  kind: string;
  isHidden: boolean;
  parts: Map<string, string>;
}

/** `listed` is the sheet's own list of controls, which files from before Excel 2010 lack. */
export async function controlsOf(
  archive: Archive,
  related: Relationships,
  listed: Attributes[],
): Promise<Controls> {
  const shapes: Shape[] = [];
  for (const drawing of related.ofType('vmlDrawing'))
    await archive.readXmlIfThere(drawing, {
      open: (name, attributes) => (name === 'shape' ? shapeReader(attributes, shapes) : undefined),
    });
  // An ActiveX control is listed a second time, for older programs.
  const byId = new Map(listed.map((each, at) => [each.shapeId ?? `#${at}`, each]));
  const inOrder = [...byId.values()];
  const controls: Controls = { boxes: new Map(), hasUnread: byId.size > shapes.length };

  for (const [at, { id = '', kind, isHidden, parts }] of shapes.entries()) {
    if (isHidden || NO_ANSWER.test(kind)) continue;
    const anchor = parts.get('Anchor')?.split(',').map(Number) ?? [];
    if (!/^(Checkbox|Radio)$/.test(kind) || anchor.length !== 8 || anchor.some(isNaN)) {
      controls.hasUnread ||= kind !== 'Pict' || byId.has(id);
      continue;
    }
    // LibreOffice gives its shapes no ids, and keeps the state only in the control's own part.
    let state = parts.get('Checked') ?? '0';
    const own = related.byId.get(attribute(byId.get(id) ?? inOrder[at] ?? {}, 'id'));
    await archive.readXmlIfThere(own, {
      open: (_name, { checked }) => void (state = checked ?? state),
    });

    const { row, column } = cellUnder(anchor);
    const inRow = controls.boxes.get(row) ?? new Map<number, string>();
    const text = [inRow.get(column), MARKS[state] ?? '[x]', parts.get('textbox')];
    controls.boxes.set(row, inRow.set(column, text.filter(Boolean).join(' ')));
  }
  return controls;
}

function shapeReader(attributes: Attributes, shapes: Shape[]): Visitor {
  const shape: Shape = {
    id: /_s(\d+)$/.exec(attribute(attributes, 'spid') ?? attributes.id ?? '')?.[1],
    kind: '',
    isHidden: /visibility:\s*hidden/.test(attributes.style ?? ''),
    parts: new Map(),
  };
  return {
    open(name, { ObjectType }) {
      shape.kind = ObjectType ?? shape.kind;
      return /^(textbox|Anchor|Checked)$/.test(name)
        ? textOf((text) => shape.parts.set(name, text.replace(/\s+/g, ' ').trim()))
        : undefined;
    },
    end() {
      // A note is a comment, which is read from elsewhere.
      if (shape.kind && shape.kind !== 'Note') shapes.push(shape);
    },
  };
}

/** A box is seldom drawn exactly inside its cell, so its middle tells the row. */
function cellUnder(anchor: number[]): { row: number; column: number } {
  const [left = 0, inset = 0, top = 0, above = 0, right = 0, , bottom = 0, below = 0] = anchor;
  const part = (pixels: number): number => Math.min(pixels / ROW_HEIGHT, 0.95);
  return {
    row: Math.floor((top + part(above) + bottom + part(below)) / 2) + 1,
    column: right > left && inset > 0.8 * COLUMN_WIDTH ? left + 1 : left,
  };
}
