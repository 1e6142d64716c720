/** Guesses the encoding of text that is not Unicode, and does not say what it is. */
import iconv from 'iconv-lite';
import { detectAll } from 'jschardet';

const WESTERN = 'windows-1252';
/** Those that people's files are in. Each rarer one would only be another way to guess wrong. */
const CODE_PAGES = [
  ...[WESTERN, 'windows-1250', 'iso-8859-2', 'windows-1254', 'windows-1257', 'windows-1253'],
  ...['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5', 'windows-1255', 'windows-1256', 'cp874'],
  ...['cp932', 'euc-jp', 'cp949', 'gb18030', 'big5', 'macroman', 'cp850', 'cp852'],
];
/** How much likelier than the others each is, before a file is looked at. */
const PRIORS: Record<string, number> = {
  [WESTERN]: 1.5,
  ...{ 'iso-8859-2': 0.95, 'iso-8859-5': 0.5, 'koi8-r': 0.7 },
  ...{ cp866: 0.7, macroman: 0.3, cp850: 0.3, cp852: 0.3 },
};
const SAMPLE_BYTES = 16 * 1024;
/** A guess is weak when another reading scores more than this share of its score. */
const CLOSE = 0.7;
const OTHER_ALPHABET = String.raw`[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}]`;

/** What a wrong code page makes, and writers do not. */
const ODDITY = new RegExp(
  [
    String.raw`[\ufffd\x80-\x9f\p{Co}\u2500-\u259f¤¦¨¯¸˘˙˛˝ˇ]`,
    // A symbol inside a word, or two alphabets in one.
    String.raw`(?<=\p{sc=Latin})[¡-¬®-³¶¹-¿×÷†‡‰‹›ˆ˜](?=\p{sc=Latin})|(?<![\p{L}\d])[£¥](?=\p{Ll}|[À-ÿ])`,
    String.raw`\p{sc=Latin}${OTHER_ALPHABET}|${OTHER_ALPHABET}\p{sc=Latin}`,
    String.raw`[a-z][\p{sc=Han}\p{sc=Hangul}ｦ-ﾟ]{1,2}[a-z]|[\p{sc=Han}][ｦ-ﾟ]|[ｦ-ﾟ]\p{sc=Han}`,
    // A capital inside a word, accents and nothing else, or a letter in place of a currency sign.
    String.raw`\p{Ll}(?![A-Z])\p{Lu}|[À-ÖØ-öø-ž]{5}|(?<!\p{L})[À-ž]\d|\d[À-ž](?!\p{L})`,
  ].join('|'),
  'gu',
);

/** The two code pages of Polish agree on most letters, and turn the rest into these. */
const NOT_POLISH = /[šžľ±¶]/gi;

interface Reading {
  encoding: string;
  /** How well the text fits, and that times how common the code page is. */
  fit: number;
  score: number;
}

export function guessCodePage(bytes: Buffer): { encoding: string; isWeak: boolean } {
  const sample = sampleOf(bytes);
  const detected = new Map<object, { confidence: number; language: string | null }>();
  for (const result of detectAll(sample, { minimumThreshold: 0 }).reverse()) {
    if (result.encoding && iconv.encodingExists(result.encoding))
      detected.set(iconv.getCodec(result.encoding), result);
  }

  const readings = new Map<string, Reading>();
  for (const encoding of CODE_PAGES) {
    const text = iconv.decode(sample, encoding);
    const { confidence = 0, language } = detected.get(iconv.getCodec(encoding)) ?? {};
    const special = text.replace(/[^\x80-\uffff]+/g, '').length;
    const foreign = language === 'pl' ? (text.match(NOT_POLISH)?.length ?? 0) : 0;
    const oddShare = ((text.match(ODDITY)?.length ?? 0) + foreign) / Math.max(special, 1);
    // Turkish read as Western looks Icelandic, which far fewer files are.
    const prior = language === 'is' && /[þðý]/i.test(text) ? 0.6 : (PRIORS[encoding] ?? 1);
    const fit = (confidence + 0.005) * Math.exp(-20 * oddShare);
    const score = fit * prior;
    if (score > (readings.get(text)?.score ?? -1)) readings.set(text, { encoding, fit, score });
  }
  const [best, ...others] = [...readings.values()].sort((a, b) => b.score - a.score) as [
    Reading,
    ...Reading[],
  ];
  const isWeak = others.some(
    ({ fit, score }) => score > CLOSE * best.score || CLOSE * fit > best.fit,
  );
  return { encoding: best.encoding, isWeak };
}

/** The lines that have something other than ASCII, which in a table or a page may be few. */
function sampleOf(bytes: Buffer): Buffer {
  const lines: Buffer[] = [];
  let size = 0;
  for (let at = 0; at < bytes.length && size < SAMPLE_BYTES; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const before = bytes.subarray(Math.max(at - 200, 0), at);
    const start = at - before.length + before.lastIndexOf('\n') + 1;
    const rest = bytes.subarray(at, at + SAMPLE_BYTES);
    at += rest.includes('\n') ? rest.indexOf('\n') : rest.length;
    lines.push(bytes.subarray(start, at + 1));
    size += at + 1 - start;
  }
  return Buffer.concat(lines);
}
