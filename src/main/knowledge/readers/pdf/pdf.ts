import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
// Once this is loaded PDF.js works in this process, and starts no worker of its own.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import {
  AnnotationMode,
  getDocument,
  Util,
  type PDFDocumentProxy,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { DocumentText } from '../layout/document-text';
import { ENCRYPTED, isOwnFault, numbered, ReaderFault, Unreadable } from '../unreadable';
import { addAnnotations, type Annotation } from './annotations';
import { drawingOf, markStrikes } from './drawing';
import { linesOf } from './lines';
import { PageWriter } from './page-writer';
import { paintOf, type Operators, type PageView } from './paint';
import { MAX_PICTURE_PIXELS, MAX_REOPENED_BYTES, PictureReader, unpack } from './pictures';
import type { Piece } from './piece';
import { dropUnseen, sightOf } from './unseen-text';

/** A page is a scan when pictures cover this share of it, and it has no more text than a stamp. */
const SCAN_SHARE = 0.4;
const STAMP_CHARS = 120;
/** Fonts and parsed objects are let go of after this many pages. */
const PAGES_PER_CLEANUP = 100;
/** These do not break words at the end of a line unless told to, so a hyphen there is the writer's. */
const KEEPS_WORDS_WHOLE = /Word|LibreOffice|OpenOffice|Skia|Pages/;
/** Annotations that people lay over text to blot it out. */
const PATCH = /^(Square|Circle|Polygon|Stamp|FreeText)$/;

/** What the user is told of the pages that have each. */
const FAULTS = {
  scanned: 'only pictures, probably scanned. Run it through OCR first.',
  garbled: 'in a font that does not say which letters it shows. Run it through OCR first.',
  white: 'partly in white on white, which is left out.',
  covered: 'partly covered by a box or a picture. The text under it is left out.',
  'perhaps covered': 'partly under a picture that may hide the text, which is marked.',
  'behind the page': 'under a picture of the whole page. The text is read, as that of a scan.',
  'layer off': 'partly on a layer that is turned off, which is left out.',
  damaged: 'damaged.',
  failed: 'not read.',
};
type Fault = keyof typeof FAULTS;

interface Reading {
  document: DocumentText;
  writer: PageWriter;
  pictures: PictureReader;
  isLayerOn: PageView['isLayerOn'];
}

/** Many Chinese and Japanese PDFs only name their character map. PDF.js would fetch it by URL here. */
class PackagedCharacterMaps {
  async fetch({ name }: { name: string }): Promise<object> {
    const file = createRequire(import.meta.url).resolve(`pdfjs-dist/cmaps/${name}.bcmap`);
    return { cMapData: new Uint8Array(await readFile(file)), isCompressed: true };
  }
}

/** Pictures with more pixels than `maxImageSize` are dropped unread. */
function open(data: Uint8Array, maxImageSize: number): Promise<PDFDocumentProxy> {
  return getDocument({
    data,
    CMapReaderFactory: PackagedCharacterMaps,
    useWorkerFetch: false,
    useSystemFonts: true,
    disableFontFace: true,
    isEvalSupported: false,
    isOffscreenCanvasSupported: false,
    isImageDecoderSupported: false,
    maxImageSize,
    verbosity: 0,
  }).promise.catch((error: unknown) => {
    throw (error as Error).name === 'PasswordException' ? new Unreadable(ENCRYPTED) : error;
  });
}

export async function readPdf(bytes: Buffer, document: DocumentText): Promise<void> {
  const isOwnBuffer = bytes.byteLength === bytes.buffer.byteLength;
  const canReopen = bytes.byteLength <= MAX_REOPENED_BYTES;
  // PDF.js takes the memory over, so a large file is not held twice. No picture is unpacked: one
  // scanned page would take tens of megabytes.
  const pdf = await open(isOwnBuffer ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes), 0);
  const pictures = new PictureReader(
    canReopen ? async () => open(await pdf.getData(), MAX_PICTURE_PIXELS) : undefined,
  );
  try {
    const info = (await pdf.getMetadata()).info as Record<string, string | boolean | undefined>;
    if (info.IsXFAPresent && !info.IsAcroFormPresent)
      document.notices.add(
        'It is an XFA form, whose answers were not read. Print it to a new PDF.',
      );
    const writer = new PageWriter(
      document,
      KEEPS_WORDS_WHOLE.test(`${info.Producer} ${info.Creator}`),
    );
    const layers = await pdf.getOptionalContentConfig();
    const isLayerOn = (layer: unknown): boolean => Boolean(layers.isVisible(layer));
    const reading = { document, writer, pictures, isLayerOn };
    const unread = new Map(Object.keys(FAULTS).map((fault) => [fault as Fault, [] as number[]]));
    let ownFault: ReaderFault | undefined;
    for (let number = 1; number <= pdf.numPages; number++) {
      document.page = number;
      try {
        for (const fault of await readPage(await pdf.getPage(number), reading))
          unread.get(fault)?.push(number);
      } catch (error) {
        if (error instanceof Unreadable) throw error;
        // One bad page does not cost the others.
        if (isOwnFault(error)) ownFault ??= new ReaderFault(error);
        unread.get(isOwnFault(error) ? 'failed' : 'damaged')?.push(number);
      }
      if (number % PAGES_PER_CLEANUP === 0) await pdf.cleanup();
    }
    for (const [fault, pages] of unread)
      if (pages.length > 0) document.notices.add(`${numbered('Page', pages)} ${FAULTS[fault]}`);
    if (ownFault) {
      document.fault = ownFault;
      document.notices.add(ownFault.message);
    }
    if (document.isEmpty && document.notices.size === 0)
      throw new Unreadable('It has no text, so it is probably scanned. Run it through OCR first.');
  } finally {
    await pictures.close();
    await pdf.loadingTask.destroy();
  }
}

function operatorsOf(page: PDFPageProxy): Promise<Operators> {
  return page.getOperatorList({ annotationMode: AnnotationMode.ENABLE_FORMS });
}

/** Gives what kept the page, or some of it, from being read. */
async function readPage(page: PDFPageProxy, reading: Reading): Promise<Fault[]> {
  const { document, writer, pictures, isLayerOn } = reading;
  const { transform: toPage, width, height } = page.getViewport({ scale: 1 });
  const { items } = await page.getTextContent();
  const operators = await operatorsOf(page);
  const drawing = drawingOf(operators, toPage);
  const annotations = (await page.getAnnotations()) as Annotation[];
  page.cleanup();

  const pieces = items.flatMap((item): Piece | [] => {
    if (!('str' in item) || item.str === '') return [];
    const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = Util.transform(
      toPage,
      item.transform,
    ) as number[];
    const isTurned = Math.abs(b) > Math.abs(a) / 10 || a < 0 || item.dir === 'ttb';
    const size = Math.hypot(c, d) || 1;
    return {
      text: item.str,
      left: x,
      right: x + item.width,
      y,
      size,
      font: item.fontName,
      isTurned,
      angle: Math.atan2(b, a),
    };
  });
  const text = pieces
    .map((piece) => piece.text)
    .join('')
    .replace(/\s/g, '');
  if ((text.match(/[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0) > Math.max(text.length / 4, 10))
    return ['garbled'];

  const patches = annotations.filter(({ subtype }) => PATCH.test(subtype)).map(({ id }) => id);
  const view = { toPage, isLayerOn, patches: new Set(patches) };
  let sight = sightOf(pieces, paintOf(operators, view), drawing, width * height);
  const withPictures = sight.needsPictures ? await pictures.page(page.pageNumber) : undefined;
  if (withPictures) {
    const paint = paintOf(await operatorsOf(withPictures), view);
    await unpack(paint.covers, withPictures);
    sight = sightOf(pieces, paint, drawing, width * height);
  }
  const unseen = dropUnseen(sight);
  const notes = addAnnotations(annotations, toPage, pieces, drawing.rules);
  markStrikes(pieces, drawing);
  writer.write(linesOf(pieces, drawing.ligatures));
  for (const note of notes) document.add(note);
  const isCovered = drawing.pictureArea > SCAN_SHARE * width * height;
  const isScan =
    text === ''
      ? drawing.pictureArea > 0 || drawing.hasOutlines
      : isCovered && text.length < STAMP_CHARS;
  return isScan ? ['scanned'] : [...unseen];
}
