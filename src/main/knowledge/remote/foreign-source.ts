import { isRecord } from '../../../shared/json';
import type { KnowledgeSource } from '../../../shared/tools/knowledge-result';

const PATH_KEYS = ['path', 'source', 'file_path', 'file', 'filename', 'file_name', 'url', 'uri'];
const TEXT_KEYS = [
  'text',
  'content',
  'pageContent',
  'page_content',
  'snippet',
  'excerpt',
  'document',
];
const MAX_LABEL_CHARS = 1000;

/** A source as another program describes it. There is no standard, so the usual names are tried. */
export function foreignSource(value: unknown): KnowledgeSource {
  const own = isRecord(value) ? value : { path: value };
  const fields = { ...(isRecord(own.metadata) && own.metadata), ...own };
  const first = (keys: string[]): string | undefined =>
    keys
      .map((key) => fields[key])
      .map((field) => (typeof field === 'number' ? String(field) : field))
      .find((field): field is string => typeof field === 'string' && field !== '');

  const path = first([...PATH_KEYS, 'title', 'name', 'id']) ?? 'Untitled';
  const heading = first(['heading', 'section', 'title']);
  const page = Number(first(['page', 'page_number', 'pageNumber']));
  return {
    path: path.slice(0, MAX_LABEL_CHARS),
    ...(Number.isFinite(page) && { page }),
    ...(heading && heading !== path && { heading: heading.slice(0, MAX_LABEL_CHARS) }),
    text: first(TEXT_KEYS) ?? '',
  };
}
