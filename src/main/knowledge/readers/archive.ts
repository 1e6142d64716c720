import path from 'node:path';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { fromBuffer, type Entry, type Options, type ZipFile } from 'yauzl';
import { MAX_DOCUMENT_BYTES } from '../../../shared/settings/knowledge';
import { markupParser, type Visitor } from './markup';
import { ENCRYPTED, Unreadable } from './unreadable';

const MAX_ENTRIES = 50_000;
const TEXT_ENTRY = /\.(xml|x?html?|rels|opf|ncx|css)$/i;
/** Those that hold a document's body, a sheet, a slide or a chapter. */
const BODY_ENTRY = /(^|\/)(document|content|sheet\d+|slide\d+)\.xml$|\.x?html?$/i;

/** The ZIP file that an office document or a book is. Entries are unpacked as they are read. */
export class Archive {
  /** For the user: the damage that was met in the entries read so far. */
  readonly faults = new Set<string>();
  /** An entry may be read more than once, or have a name that hides that it is text. */
  private bytesLeft = 3 * MAX_DOCUMENT_BYTES;

  private constructor(
    private readonly zip: ZipFile,
    /** By name in lower case, since writers are careless about it. */
    private readonly entries: Map<string, Entry>,
  ) {}

  /** Refuses one that is too large from its table of contents, before anything is unpacked. */
  static async open(bytes: Buffer): Promise<Archive> {
    const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(bytes, { lazyEntries: true });
    if (zip.entryCount > MAX_ENTRIES) throw tooLarge();
    const entries = new Map<string, Entry>();
    let textBytes = 0;
    await new Promise((resolve, reject) => {
      zip.on('entry', (entry: Entry) => {
        entries.set(entry.fileName.toLowerCase(), entry);
        if (TEXT_ENTRY.test(entry.fileName)) textBytes += entry.uncompressedSize;
        zip.readEntry();
      });
      zip.on('end', resolve).on('error', reject).readEntry();
    });
    if (textBytes > MAX_DOCUMENT_BYTES) throw tooLarge();
    return new Archive(zip, entries);
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** An entry's text, a piece at a time. Throws when there is no such entry. */
  async *pieces(name: string): AsyncGenerator<string> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw new Error(`${name} is missing from it`);
    if (entry.isEncrypted()) throw new Unreadable(ENCRYPTED);
    this.bytesLeft -= entry.uncompressedSize;
    if (this.bytesLeft < 0 || entry.uncompressedSize > MAX_DOCUMENT_BYTES) throw tooLarge();
    if (entry.uncompressedSize === 0 && BODY_ENTRY.test(name))
      this.faults.add(`It is damaged: ${name} is empty.`);
    const stream = await new Promise<Readable>((resolve, reject) => {
      this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      const text = decoder.decode(chunk, { stream: true });
      if (text.includes('\ufffd'))
        this.faults.add('Some of its letters are damaged, and read \ufffd.');
      yield text;
    }
  }

  async readXml(name: string, visitor: Visitor): Promise<void> {
    const parser = markupParser(visitor, { xmlMode: true });
    for await (const piece of this.pieces(name)) parser.write(piece);
    parser.end();
  }

  /** For the parts that a document need not have. */
  async readXmlIfThere(name: string | undefined, visitor: Visitor): Promise<void> {
    if (name !== undefined && this.has(name)) await this.readXml(name, visitor);
  }
}

/** The entry that a link in the entry `from` leads to. */
export function linkedEntry(from: string, link: string): string {
  const target = link
    .replace(/#.*/, '')
    .replace(/(%[\da-f]{2})+/gi, (escaped) =>
      Buffer.from(escaped.replaceAll('%', ''), 'hex').toString(),
    );
  return path.posix.resolve('/', path.posix.dirname(from), target).slice(1);
}

function encodingOf(start: Buffer): string {
  if (start[0] === 0xff || start[1] === 0) return 'utf-16le';
  if (start[0] === 0xfe || start[0] === 0) return 'utf-16be';
  const declared = /^<\?xml[^>]+encoding=["']([\w-]+)/.exec(start.toString('latin1', 0, 200))?.[1];
  return declared && !/^utf/i.test(declared) ? declared : 'utf-8';
}

function tooLarge(): Unreadable {
  return new Unreadable(
    `Unpacked, it is larger than the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MB. Split it.`,
  );
}
