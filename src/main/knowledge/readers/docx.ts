import mammoth from 'mammoth';
import { MAX_DOCUMENT_BYTES } from '../../../shared/settings/knowledge';
import { htmlBlocks } from './html';
import { Unreadable, type Passage } from './passages';

/** The container of old Word files, which an encrypted new one is also wrapped in. */
const COMPOUND_FILE = 'd0cf11e0';
const ZIP_ENTRY = 'PK\x01\x02';

export async function readDocx(bytes: Buffer): Promise<Passage[]> {
  if (bytes.toString('hex', 0, 4) === COMPOUND_FILE) {
    throw new Unreadable(
      'It is encrypted, or in Word’s old format. Save it as .docx without a password.',
    );
  }
  if (unpackedXmlBytes(bytes) > MAX_DOCUMENT_BYTES) {
    throw new Unreadable(
      `Unpacked, it is larger than the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MB. Split it.`,
    );
  }
  const { value } = await mammoth.convertToHtml(
    { buffer: bytes },
    {
      styleMap: ["p[style-name='Title'] => h1:fresh"],
      convertImage: mammoth.images.imgElement(() => Promise.resolve({ src: '' })),
    },
  );
  return htmlBlocks(value);
}

/** From the archive's table of contents, so that a file too large is refused before it is unpacked. */
function unpackedXmlBytes(zip: Buffer): number {
  let total = 0;
  let at = zip.indexOf(ZIP_ENTRY);
  for (; at >= 0 && at + 46 < zip.length; at = zip.indexOf(ZIP_ENTRY, at + 1)) {
    const name = zip.toString('latin1', at + 46, at + 46 + zip.readUInt16LE(at + 28));
    if (/^word\/\w+\.xml$/.test(name)) total += zip.readUInt32LE(at + 24);
  }
  return total;
}
