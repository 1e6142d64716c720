import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { examplesOf, type Skipped } from '../../shared/ipc/knowledge';
import { TOOL_TIMEOUT_SECONDS } from '../../shared/limits';
import { messageOf } from '../../shared/problems';
import {
  BACKEND_NEEDS,
  backendOf,
  DOCUMENT_KINDS,
  knowledgeSettings,
  MAX_PASSAGES,
  MAX_QUERY_CHARS,
  usesFolders,
} from '../../shared/settings/knowledge';
import type { KnowledgeResult } from '../../shared/tools/knowledge-result';
import { tellApp } from '../api/control-client';
import type { Features } from '../app/features';
import { isWithin } from '../knowledge/index/walk';
import { hasDocumentFormat } from '../knowledge/readers/formats';
import { resultOf } from '../knowledge/result';
import { reasonOf } from '../settings/user-json';
import { UsageError, type CommandLine } from './command-line';
import { linesOf, print, visible } from './terminal';

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

export async function knowledgeCommand(features: Features, line: CommandLine): Promise<number> {
  const [, action, ...rest] = line.words;
  if (action === 'search') return search(features, rest, line);
  if (action === 'add' && rest.length > 0 && !rest.includes('')) return add(features, rest);
  throw new UsageError();
}

async function add({ store, knowledge, services }: Features, given: string[]): Promise<number> {
  const added = given.map(sourceAt);
  const paths = [...new Set([...store.saved.knowledgePaths, ...added])];
  const parsed = knowledgeSettings.shape.knowledgePaths.safeParse(paths);
  if (!parsed.success) throw new Error(reasonOf(parsed.error));
  store.update({ knowledgePaths: parsed.data });
  // An app that did not know of the source would take its files out of the index again.
  await tellApp(services.profile, { type: 'reload' });

  const clearProgress = showProgress(knowledge);
  const report = await knowledge.indexAll().finally(clearProgress);
  const isAdded = (file: Skipped): boolean => added.some((root) => isWithin(root, file.path));
  const skipped = report.skipped.filter(isAdded);
  const warnings = [
    ...skipped.map((file) => `Skipped ${file.path}: ${file.reason}`),
    ...report.partlyRead.filter(isAdded).map((file) => `Check ${file.path}: ${file.reason}`),
    ...report.unread.map(
      (kind) => `Not read: ${counted(kind.count, 'file')}, ${kind.kind} (${examplesOf(kind)})`,
    ),
    ...report.missing.map((source) => `${source} is missing.`),
  ];
  if (report.vectorError) warnings.push(`Only keywords are indexed so far. ${report.vectorError}`);
  if (!usesFolders(store.current)) {
    warnings.push('Searches go to a server now. Choose the folders in Settings, under Knowledge.');
  }
  for (const warning of warnings) console.error(visible(warning));
  await print(
    `The index holds ${counted(report.documents, 'document')} in ${counted(report.passages, 'passage')}.`,
  );
  return added.every((source) => skipped.some((file) => file.path === source)) ? 1 : 0;
}

function sourceAt(given: string): string {
  const source = path.resolve(given);
  if (!existsSync(source)) throw new Error(`There is no folder or file at ${visible(source)}.`);
  const stats = statSync(source);
  if (stats.isDirectory() || (stats.isFile() && hasDocumentFormat(source))) return source;
  throw new Error(`${visible(source)} is not a document. Sayso reads ${DOCUMENT_KINDS}.`);
}

/** On a terminal only. Gives the way to clear it. */
function showProgress(knowledge: Features['knowledge']): () => void {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };
  knowledge.progressed.listen(({ step, done, total }) =>
    show(step === 'waiting' ? 'The app is indexing…' : `${step} ${done}/${total}`),
  );
  return () => show('');
}

async function search(features: Features, words: string[], line: CommandLine): Promise<number> {
  const limit = line.limit === undefined ? undefined : Number(line.limit);
  if (limit !== undefined && !(Number.isInteger(limit) && limit >= 1 && limit <= MAX_PASSAGES)) {
    console.error(`--limit takes a whole number from 1 to ${MAX_PASSAGES}.`);
    return 2;
  }
  const queries = linesOf(words);
  const settings = features.store.current;
  if (BACKEND_NEEDS[backendOf(settings)].some((name) => String(settings[name]) === '')) {
    throw new Error(
      'No source is set up. Run "sayso knowledge add PATH", or see Settings, under Knowledge.',
    );
  }

  const ask = async (query: string): Promise<KnowledgeResult> => {
    if (query === '') return resultOf([]);
    if (query.length > MAX_QUERY_CHARS) throw new Error('Keep a query under 8,000 characters.');
    const signal = AbortSignal.timeout(TOOL_TIMEOUT_SECONDS * 1000);
    return features.knowledge.search(query, { limit, signal });
  };
  let code = 0;
  const told = new Set<string>();
  for await (const query of queries) {
    // A failed line still gets its line, so that results stay matched with their queries.
    const result = await ask(query.trim()).catch((error: unknown) => {
      const message = features.secrets.redact(messageOf(error));
      if (Array.isArray(queries)) throw new Error(visible(message));
      code = 1;
      return { context: '', sources: [], note: message };
    });
    if (result.note && !told.has(result.note)) console.error(visible(result.note));
    told.add(result.note ?? '');
    await print(line.json ? JSON.stringify(result) : result.context.replace(/.+/g, visible));
  }
  return code;
}
