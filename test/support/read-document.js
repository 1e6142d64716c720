import path from 'node:path';
import { readDocument } from '../../src/main/knowledge/readers/read-document';
import { writeFiles } from './documents.js';
import { scratchFolder } from './services-rig.js';

export const fileOf = (name, content) =>
  path.join(writeFiles(scratchFolder(), { [name]: content }), name);

export const fixture = (name) => path.join(import.meta.dirname, '../fixtures/documents', name);

/** Reads a file of this content, or with none the fixture of this name. `lines` is all its text. */
export async function opened(name, content) {
  const { passages, notice } = await readDocument(
    content === undefined ? fixture(name) : fileOf(name, await content),
  );
  return { passages, notice, lines: passages.flatMap(({ text }) => text.split('\n')) };
}

export const linesOf = async (name, content) => (await opened(name, content)).lines;
