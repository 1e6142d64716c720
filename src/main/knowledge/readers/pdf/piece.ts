/** In points from the page's top left corner. `y` is the baseline. */
export interface Line {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  font: string;
  /** It is not horizontal, so its place says nothing about lines and columns. */
  isTurned?: boolean;
}

export interface Piece extends Line {
  /** Clockwise, in radians. */
  angle?: number;
  /** A form's answer that belongs next to it. */
  before?: string;
  after?: string;
}
