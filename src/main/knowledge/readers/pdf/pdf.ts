import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
// Once this is loaded PDF.js works in this process, and starts no worker of its own.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import {
  AnnotationMode,
  getDocument,
  Util,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { DocumentText } from '../layout/document-text';
import { ENCRYPTED, numbered, Unreadable } from '../unreadable';
import { addAnnotations, type Annotation } from './annotations';
import { drawingOf, markStrikes } from './drawing';
import { linesOf, type Piece } from './lines';
import { PageWriter } from './page-writer';
import { dropWhiteText } from './white-text';

/** A page is a scan when pictures cover this share of it, and it has no more text than a stamp. */
const SCAN_SHARE = 0.4;
const STAMP_CHARS = 120;
/** Fonts and parsed objects are let go of after this many pages. */
const PAGES_PER_CLEANUP = 100;
/** These do not break words at the end of a line unless told to, so a hyphen there is the writer's. */
const KEEPS_WORDS_WHOLE = /Word|LibreOffice|OpenOffice|Skia|Pages/;

/** Many Chinese and Japanese PDFs only name their character map. PDF.js would fetch it by URL here. */
class PackagedCharacterMaps {
  async fetch({ name }: { name: string }): Promise<object> {
    const file = createRequire(import.meta.url).resolve(`pdfjs-dist/cmaps/${name}.bcmap`);
    return { cMapData: new Uint8Array(await readFile(file)), isCompressed: true };
  }
}

export async function readPdf(bytes: Buffer, document: DocumentText): Promise<void> {
  const isOwnBuffer = bytes.byteLength === bytes.buffer.byteLength;
  const pdf = await getDocument({
    // PDF.js takes the memory over, so a large file is not held twice.
    data: isOwnBuffer ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes),
    CMapReaderFactory: PackagedCharacterMaps,
    useWorkerFetch: false,
    useSystemFonts: true,
    disableFontFace: true,
    isEvalSupported: false,
    // No picture is ever unpacked: one scanned page would take tens of megabytes.
    maxImageSize: 0,
    verbosity: 0,
  }).promise.catch((error: unknown) => {
    throw (error as Error).name === 'PasswordException' ? new Unreadable(ENCRYPTED) : error;
  });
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
    const unread = {
      scanned: [] as number[],
      garbled: [] as number[],
      white: [] as number[],
      damaged: [] as number[],
    };
    for (let number = 1; number <= pdf.numPages; number++) {
      document.page = number;
      try {
        const fault = await readPage(await pdf.getPage(number), writer, document);
        if (fault) unread[fault].push(number);
      } catch (error) {
        if (error instanceof Unreadable) throw error;
        // One bad page does not cost the others.
        unread.damaged.push(number);
      }
      if (number % PAGES_PER_CLEANUP === 0) await pdf.cleanup();
    }
    const tell = (pages: number[], what: string): unknown =>
      pages.length > 0 && document.notices.add(`${numbered('Page', pages)} ${what}`);
    tell(unread.scanned, 'only pictures, probably scanned. Run it through OCR first.');
    tell(
      unread.garbled,
      'in a font that does not say which letters it shows. Run it through OCR first.',
    );
    tell(unread.white, 'partly in white on white, which is left out.');
    tell(unread.damaged, 'damaged.');
    if (document.isEmpty && document.notices.size === 0)
      throw new Unreadable('It has no text, so it is probably scanned. Run it through OCR first.');
  } finally {
    await pdf.loadingTask.destroy();
  }
}

/** Gives what kept the page from being read, if anything did. */
async function readPage(
  page: PDFPageProxy,
  writer: PageWriter,
  document: DocumentText,
): Promise<'scanned' | 'garbled' | 'white' | undefined> {
  const { transform: toPage, width, height } = page.getViewport({ scale: 1 });
  const { items } = await page.getTextContent();
  const operators = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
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
    };
  });
  const text = pieces
    .map((piece) => piece.text)
    .join('')
    .replace(/\s/g, '');
  if ((text.match(/[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0) > Math.max(text.length / 4, 10))
    return 'garbled';

  const hasWhiteText = dropWhiteText(pieces, operators, toPage);
  const notes = addAnnotations(annotations, toPage, pieces, drawing.rules);
  markStrikes(pieces, drawing);
  writer.write(linesOf(pieces, drawing.ligatures));
  for (const note of notes) document.add(note);
  const isCovered = drawing.pictureArea > SCAN_SHARE * width * height;
  const isScan =
    text === ''
      ? drawing.pictureArea > 0 || drawing.hasOutlines
      : isCovered && text.length < STAMP_CHARS;
  if (isScan) return 'scanned';
  return hasWhiteText ? 'white' : undefined;
}
