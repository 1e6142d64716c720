import { MAX_PICTURE_CHARS, MAX_PICTURE_SIDE } from '../limits';

export interface Size {
  width: number;
  height: number;
}

/** Gives a data URL: a PNG, or with a quality from 0 to 100, a JPEG. */
export type EncodePicture = (size: Size, jpegQuality?: number) => string | Promise<string>;

/** Small text suffers more from shrinking than from a coarse JPEG, so each size tries all of these. */
const QUALITIES = [undefined, 80, 60, 40];
const SHRINK = 0.85;
/** Decoded, a picture takes four bytes a pixel, however small its file. */
const MAX_PIXELS = 64e6;

export function checkPixels({ width, height }: Size): void {
  if (width * height <= MAX_PIXELS) return;
  throw new Error(
    `The picture is ${width} × ${height}, and the limit is ${MAX_PIXELS / 1e6} megapixels.`,
  );
}

/** The same shape, with no side over the limit. It is never enlarged. */
export function withinSide({ width, height }: Size, side = MAX_PICTURE_SIDE): Size {
  const scale = Math.min(1, side / Math.max(width, height));
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

/** The best form of a picture that fits in one message on every transport. */
export async function fitPicture(original: Size, encode: EncodePicture): Promise<string> {
  for (
    let side = Math.min(MAX_PICTURE_SIDE, Math.max(original.width, original.height));
    side >= 1;
    side *= SHRINK
  ) {
    for (const quality of QUALITIES) {
      const dataUrl = await encode(withinSide(original, side), quality);
      if (dataUrl.length <= MAX_PICTURE_CHARS) return dataUrl;
    }
  }
  throw new Error('The picture could not be made small enough to send.');
}
