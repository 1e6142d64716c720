/** Unpacks the few pictures that lie on top of text, since only its pixels say where one is clear. */
import {
  ImageKind,
  Util,
  type PDFDocumentProxy,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Point } from './outline';
import type { Cover } from './paint';

/** A picture takes four bytes a pixel, and the file is held a second time. */
export const MAX_PICTURE_PIXELS = 4_000_000;
export const MAX_REOPENED_BYTES = 30 * 2 ** 20;
/** Unpacking is slow, and a watermark may be on every page. */
const MAX_PAGES = 50;
const OPAQUE = 250;

interface Pixels {
  width: number;
  height: number;
  kind: number;
  data: Uint8Array | null;
}

/** The file, opened again on first need with its pictures. */
export class PictureReader {
  private opened?: Promise<PDFDocumentProxy>;
  private pages = 0;

  /** Without `reopen`, the file is too large. */
  constructor(private readonly reopen?: () => Promise<PDFDocumentProxy>) {}

  /** Undefined past the limits. */
  async page(number: number): Promise<PDFPageProxy | undefined> {
    if (!this.reopen || ++this.pages > MAX_PAGES) return undefined;
    const pdf = await (this.opened ??= this.reopen());
    await pdf.cleanup();
    return pdf.getPage(number);
  }

  async close(): Promise<void> {
    await (await this.opened?.catch(() => undefined))?.loadingTask.destroy();
  }
}

/** Puts its pixels in the place of each picture's name. */
export async function unpack(covers: Cover[], page: PDFPageProxy): Promise<void> {
  for (const { picture } of covers) {
    const name = picture?.source;
    if (!picture || typeof name !== 'string') continue;
    const store = name.startsWith('g_') ? page.commonObjs : page.objs;
    picture.source = await new Promise((resolve) => void store.get(name, resolve));
  }
}

/** Undefined for a picture that was not unpacked. */
export function isOpaqueAt(
  { matrix, source }: NonNullable<Cover['picture']>,
  point: Point,
): boolean | undefined {
  const pixels = source as Pixels | null | undefined;
  if (!pixels?.data) return undefined;
  const { width, height, kind, data } = pixels;
  if (kind !== ImageKind.RGBA_32BPP) return true;
  const [across = 0, up = 0] = Util.applyInverseTransform(point, matrix);
  const index = (share: number, count: number): number =>
    Math.max(Math.min(Math.floor(share * count), count - 1), 0);
  return (data[(index(1 - up, height) * width + index(across, width)) * 4 + 3] ?? 0) >= OPAQUE;
}
