// Documents for tests, made on the spot.
import JSZip from 'jszip';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** `files` maps a path under `folder` to its content. Gives the folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

const LATIN = '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>';
/** Not embedded, and read through one of Adobe's standard character maps, as in older Japanese PDFs. */
const JAPANESE = `<< /Type /Font /Subtype /Type0 /BaseFont /HeiseiMin-W3 /Encoding /UniJIS-UCS2-H
  /DescendantFonts [<< /Type /Font /Subtype /CIDFontType0 /BaseFont /HeiseiMin-W3
  /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
  /FontDescriptor << /Type /FontDescriptor /FontName /HeiseiMin-W3 /Flags 6 >> >>] >>`;

const PICTURE = `<< /Type /XObject /Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray
  /BitsPerComponent 8 /Length 1 >>\nstream\nx\nendstream`;
/** Its left half is opaque, and its right half clear. */
const halfClear = (
  mask,
) => `<< /Type /XObject /Subtype /Image /Width 2 /Height 1 /ColorSpace /DeviceGray
  /BitsPerComponent 8 /Filter /ASCIIHexDecode /Length 5 ${mask} >>\nstream\nff00>\nendstream`;
/** A figure whose white background is a whole page, of which only the corner up to 200, 200 shows. */
const CROPPED = `<< /Type /XObject /Subtype /Form /BBox [0 0 100 100] /Matrix [2 0 0 2 0 0]
  /Group << /S /Transparency >> /Length 20 >>\nstream\n1 g 0 0 612 792 re f\nendstream`;
const SHEER =
  '/ExtGState << /Faint << /ca 0.3 >> /Marker << /BM /Multiply >> /Thick << /LW 14 >> >>';
/** For `drawn`: a picture over the whole page. */
export const SCAN = 'q 612 0 0 792 0 0 cm /Picture Do Q';

/**
 * A PDF with one page for each text, or for each `{text, drawn, over, annotations}`, where the last
 * three are PDF source, and `over` is drawn after the text. The first line is at 40, 750, and the font is 9 high.
 */
export function pdf(pages, { isEncrypted = false, isJapanese = false, font = LATIN } = {}) {
  const encode = (line) =>
    isJapanese ? Buffer.from(line, 'utf16le').swap16() : Buffer.from(line, 'latin1');
  const extra = (at) => `${4 + 2 * pages.length + at} 0 R`;
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R /OCProperties << /OCGs [${extra(3)}] /D << /OFF [${extra(3)}] >> >> >>`,
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${4 + 2 * at} 0 R`).join(' ')}] >>`,
    isJapanese ? JAPANESE : font,
    ...pages.flatMap((page, at) => {
      const {
        text = '',
        drawn = '',
        over = '',
        annotations = '',
      } = typeof page === 'string' ? { text: page } : page;
      const lines = text.split('\n').map((line) => `<${encode(line).toString('hex')}> Tj T*`);
      const stream = `${drawn} BT /F 9 Tf 11 TL 40 750 Td ${lines.join(' ')} ET ${over}`;
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents ${5 + 2 * at} 0 R /Annots [${annotations}] /Resources << /Font << /F 3 0 R >> ${SHEER} /Properties << /Off ${extra(3)} >> /XObject << /Picture ${extra(0)} /HalfClear ${extra(1)} /Cropped ${extra(4)} >> >> >>`,
        `<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`,
      ];
    }),
    PICTURE,
    halfClear(`/SMask ${extra(2)}`),
    halfClear(''),
    '<< /Type /OCG /Name (Draft) >>',
    CROPPED,
  ];
  let body = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const hash = `<${'ab'.repeat(32)}>`;
  const lock = `/ID [<01> <01>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${hash} /U ${hash} >>`;
  const trailer = `<< /Size ${objects.length + 1} /Root 1 0 R ${isEncrypted ? lock : ''} >>`;
  return Buffer.from(`${body}${table}trailer\n${trailer}\nstartxref\n${body.length}\n%%EOF\n`);
}

/** A Word file. Each paragraph is its text, or [style, text]. */
export function docx(paragraphs) {
  const body = paragraphs.map((paragraph) => {
    const [style, text] = Array.isArray(paragraph) ? paragraph : ['Normal', paragraph];
    return `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr><w:r><w:t>${text}</w:t></w:r></w:p>`;
  });
  return wordFile(body.join(''));
}

/** A Word file with this XML as its body. */
export function wordFile(body) {
  const namespace = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  return zip({
    'word/document.xml': `<w:document xmlns:w="${namespace}"><w:body>${body}</w:body></w:document>`,
  });
}

export function zip(entries) {
  const archive = new JSZip();
  for (const [name, content] of Object.entries(entries)) archive.file(name, Buffer.from(content));
  return archive.generateAsync({
    type: 'nodebuffer',
    compression: 'DEFLATE',
    compressionOptions: { level: 1 },
  });
}

const TOPICS = [/\b(car|automobile|vehicle)/gi, /\b(dog|puppy)/gi, /\b(bread|loaf)/gi];

/** Answers as an embeddings endpoint whose model knows three topics. The model "wide" has a longer vector. */
export function embeddings({ body }) {
  const { input, model } = JSON.parse(body);
  const data = input.map((text, index) => {
    const topics = TOPICS.map((topic) => text.match(topic)?.length ?? 0);
    const rest = topics.some(Boolean) ? 0 : 1;
    return { index, embedding: [...topics, rest, ...(model === 'wide' ? [0] : [])] };
  });
  return { body: { data: data.reverse() } };
}
