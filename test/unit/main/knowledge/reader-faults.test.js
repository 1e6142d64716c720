import { afterEach, expect, it, vi } from 'vitest';
import { IndexDatabase } from '../../../../src/main/knowledge/index/database';
import { IndexSearch } from '../../../../src/main/knowledge/index/search';
import { contentsOf } from '../../../../src/main/knowledge/index/store';
import { syncFiles } from '../../../../src/main/knowledge/index/sync-files';
import { DocumentText } from '../../../../src/main/knowledge/readers/layout/document-text';
import { PageWriter } from '../../../../src/main/knowledge/readers/pdf/page-writer';
import { pdf, writeFiles } from '../../../support/documents.js';
import { scratchFolder } from '../../../support/services-rig.js';

const MISSING = Object.assign(new Error('Cannot find package "x"'), {
  code: 'ERR_MODULE_NOT_FOUND',
});
const SLIP = new TypeError('x is not a function');
const MAIL = `Subject: Rent\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nSee it.\n--b\nContent-Type: application/octet-stream\nContent-Disposition: attachment; filename=a.html\n\n<img alt=Rent>\n--b--\n`;

afterEach(() => vi.restoreAllMocks());

function scannerOf(files) {
  const paths = [writeFiles(scratchFolder(), files)];
  const db = new IndexDatabase(scratchFolder());
  return async () => {
    await syncFiles(db, { paths, blamed: [], reading: async () => {} });
    const { sources } = await new IndexSearch(db).find({ query: 'rent', limit: 1, paths });
    return { ...contentsOf(db, 9), found: sources.length };
  };
}

const failOnce = ({ prototype }, method, error) =>
  vi.spyOn(prototype, method).mockImplementationOnce(() => {
    throw error;
  });

it.each([MISSING, SLIP])('names its own fault (%s), and tries the file again', async (error) => {
  const scan = scannerOf({ 'a.html': '<img alt=Rent>' });
  failOnce(DocumentText, 'picture', error);
  expect((await scan()).skipped).toMatchObject([
    { reason: `Sayso’s own reader failed, and will try again (${error}).` },
  ]);
  expect(await scan()).toMatchObject({ documents: 1, skipped: [] });
});

it.each([
  [
    'a.pdf',
    pdf(['One', 'Rent']),
    PageWriter,
    'write',
    /^Page 1 is not read. Sayso’s own.*TypeError/,
  ],
  ['a.eml', MAIL, DocumentText, 'picture', /^Attachment a.html: Sayso’s own.*TypeError/],
])('keeps the rest of %s, and tries it again', async (name, content, owner, method, reason) => {
  const scan = scannerOf({ [name]: content });
  failOnce(owner, method, SLIP);
  expect(await scan()).toMatchObject({
    documents: 1,
    found: 1,
    partlyRead: [{ reason: expect.stringMatching(reason) }],
  });
  expect(await scan()).toMatchObject({ documents: 1, partlyRead: [] });
});
