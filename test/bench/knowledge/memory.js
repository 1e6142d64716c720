import { mkdirSync, rmSync } from 'node:fs';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { pdf, wordFile, writeFiles, zip } from '../../support/documents.js';
import { atMost, openKnowledge, seeded, words } from './rig.js';

const MEGABYTE = 2 ** 20;
const random = seeded(3);
/** The dash makes V8 keep two bytes for each character, as it does for most real text. */
const LINES = Array.from({ length: 2000 }, () => `${words(random, 12)} – ${words(random, 12)}.`);

/** `unit(line, at)`, over and over, up to this size. */
function filled(megabytes, unit) {
  const units = [];
  for (let bytes = 0; bytes < megabytes * MEGABYTE; bytes += Buffer.byteLength(units.at(-1)))
    units.push(unit(LINES[units.length % LINES.length], units.length));
  return units.join('');
}
const each = (line, wrap) => line.split(' ').map(wrap).join('');
const relationships = (type, targets) =>
  `<Relationships>${targets.map((target, at) => `<Relationship Id="${at}" Type="${type}" Target="${target}"/>`).join('')}</Relationships>`;
const openDocument = (kind, body) =>
  zip({ 'content.xml': `<office:body><office:${kind}>${body}</office:${kind}></office:body>` });
const range = (count) => Array.from({ length: Math.round(count) }, (_, at) => at);
const wordRuns = (line) =>
  each(line, (word) => `<w:r><w:rPr><w:b/></w:rPr><w:t>${word} </w:t></w:r>`);
const odfCell = (text) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`;

const workbook = (size, afterCells = '') =>
  zip({
    'xl/workbook.xml': '<sheets><sheet name="A" r:id="0"/></sheets>',
    'xl/_rels/workbook.xml.rels':
      relationships('worksheet', ['sheet.xml']) +
      '<Relationship Type="sharedStrings" Target="strings.xml"/>',
    'xl/strings.xml': filled(size / 4, (line, at) => `<si><t>${line.slice(0, 12)} ${at}</t></si>`),
    'xl/sheet.xml': `<sheetData>${filled(
      size * 0.75,
      (_, at) =>
        `<row r="${at + 1}"><c r="A${at + 1}" t="s"><v>${at}</v></c>${[...'BCDE'].map((column) => `<c r="${column}${at + 1}"><v>${at / 8}</v></c>`).join('')}</row>`,
    )}</sheetData>${afterCells}`,
  });
const STRIKE_RULE =
  '<conditionalFormatting sqref="A:E"><cfRule><f>$B1>100</f><dxf><strike/></dxf></cfRule></conditionalFormatting>';

/** For each format: ten times a usual size, a size near the limit, and how to write one. In MB, unpacked. */
const FORMATS = {
  docx: [30, 95, (size) => wordFile(filled(size, (line) => `<w:p>${wordRuns(line)}</w:p>`))],
  'one-cell.docx': [
    3,
    39,
    (size) =>
      wordFile(
        `<w:tbl><w:tr><w:tc>${filled(size, (line) => `<w:p><w:r><w:t>${line}</w:t></w:r></w:p>`)}</w:tc></w:tr></w:tbl>`,
      ),
  ],
  xlsx: [20, 95, workbook],
  'rules.xlsx': [20, 95, (size) => workbook(size, STRIKE_RULE)],
  pptx: [
    10,
    95,
    (size) => {
      const names = range(size * 40).map((at) => `slide${at}.xml`);
      const shape = (line) =>
        `<p:sp><a:p>${each(line, (word) => `<a:r><a:rPr/><a:t>${word} </a:t></a:r>`)}</a:p></p:sp>`;
      const slide = filled(0.024, shape);
      return zip({
        'ppt/presentation.xml': names.map((_, at) => `<p:sldId r:id="${at}"/>`).join(''),
        'ppt/_rels/presentation.xml.rels': relationships('slide', names),
        ...Object.fromEntries(names.map((name) => [`ppt/${name}`, slide])),
      });
    },
  ],
  odt: [
    10,
    95,
    (size) =>
      openDocument(
        'text',
        filled(
          size,
          (line) => `<text:p>${each(line, (word) => `<text:span>${word} </text:span>`)}</text:p>`,
        ),
      ),
  ],
  ods: [
    20,
    95,
    (size) =>
      openDocument(
        'spreadsheet',
        `<table:table>${filled(size, (line, at) => `<table:table-row>${[line.slice(0, 20), at, at / 8].map(odfCell).join('')}</table:table-row>`)}</table:table>`,
      ),
  ],
  odp: [
    5,
    45,
    (size) =>
      openDocument(
        'presentation',
        filled(
          size,
          (line) =>
            `<draw:page>${`<draw:frame><text:p>${line}</text:p></draw:frame>`.repeat(5)}</draw:page>`,
        ),
      ),
  ],
  rtf: [
    10,
    95,
    (size) =>
      `{\\rtf1${filled(size, (line) => `${each(line.replace('–', '\\endash'), (word) => `{\\f0\\fs24\\lang1033 ${word} }`)}\\par\n`)}}`,
  ],
  epub: [
    8,
    39,
    (size) => {
      const [names, chapter] = [range(size * 10), filled(0.1, (line) => `<p>${line}</p>`)];
      return zip({
        'META-INF/container.xml': '<rootfile full-path="book.opf"/>',
        'book.opf': names
          .map(
            (at) =>
              `<item id="${at}" href="${at}.html" media-type="text/html"/><itemref idref="${at}"/>`,
          )
          .join(''),
        ...Object.fromEntries(names.map((at) => [`${at}.html`, chapter])),
      });
    },
  ],
  eml: [
    10,
    39,
    (size) =>
      `Subject: Photos\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n${filled(size / 10, (line) => `${line}\n\n`)}--b\nContent-Type: image/jpeg\nContent-Transfer-Encoding: base64\n\n${randomBytes(
        Math.floor(size * 0.65 * MEGABYTE),
      )
        .toString('base64')
        .replace(/.{76}/g, '$&\n')}\n--b--`,
  ],
  pdf: [
    3,
    // Most of a large PDF is pictures, for which padding stands in.
    95,
    (size) => {
      const pages = range(Math.min(size * 100, 3000)).map(() => LINES.slice(0, 20).join('\n'));
      const file = pdf(pages);
      const padding = Buffer.alloc(Math.max(size * MEGABYTE - file.length, 0), ' ');
      return Buffer.concat([file, padding, file.subarray(file.lastIndexOf('startxref'))]);
    },
  ],
  csv: [
    5,
    19.5,
    (size) =>
      `Name,Day,Sum\n${filled(size, (line, at) => `${line.slice(0, 12)},${at},${at / 8}\n`)}`,
  ],
  md: [1, 19.5, (size) => filled(size, (line) => `- **Item** ${line}\n`)],
  html: [2, 19.5, (size) => filled(size, (line) => `<p><b>Item</b> ${line}</p>`)],
  'styled.html': [
    2,
    19.5,
    (size) =>
      `<style>div > p b {text-decoration: line-through}</style><div>${filled(size, (line) => `<p><b>Item</b> ${line}</p>`)}</div>`,
  ],
  txt: [2, 19.5, (size) => filled(size, (line) => `${line} `)],
};

/** The peak memory of a new worker that indexes one large file. SAYSO_FORMATS=docx,pdf picks some. */
export async function* memory(scratch) {
  const folder = path.join(scratch, 'large');
  for (const format of process.env.SAYSO_FORMATS?.split(',') ?? Object.keys(FORMATS)) {
    const [large, largest, write] = FORMATS[format];
    for (const size of [large, largest]) {
      mkdirSync(folder);
      writeFiles(folder, { [`a.${format}`]: await write(size) });
      const { knowledge, index, peakMegabytes, cpuSeconds } = openKnowledge(scratch, [folder]);
      const { passages, skipped } = await index();
      const outcome = skipped[0]?.reason ?? `${passages} passages`;
      yield {
        label: `Peak MB for ${size} MB of ${format} (${outcome}, ${cpuSeconds().toFixed(1)} s of CPU)`,
        value: peakMegabytes(),
        target: atMost(400),
      };
      await knowledge.close();
      rmSync(folder, { recursive: true });
    }
  }
}
