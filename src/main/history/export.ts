import { pretty } from '../../shared/tools/pretty';
import type { DatedEntry } from './history';

export const EXPORTS = {
  markdown: { extension: 'md', write: toMarkdown },
  json: { extension: 'json', write: toJson },
};

function toJson(entries: DatedEntry[]): string {
  return `${JSON.stringify({ format: 'sayso-conversation', version: 1, entries }, null, 2)}\n`;
}

function toMarkdown(entries: DatedEntry[]): string {
  const started = new Date(entries[0]?.at ?? 0);
  const when = started.toLocaleString('en', { dateStyle: 'long', timeStyle: 'short' });
  return `${[`# Conversation of ${when}`, ...entries.flatMap(blocksOf)].join('\n\n')}\n`;
}

function blocksOf(entry: DatedEntry): string[] {
  switch (entry.kind) {
    case 'user': {
      const text = literal(entry.text) || '(no transcript)';
      return [`**You${entry.state === 'unsent' ? ' (not sent)' : ''}:** ${text}`];
    }
    case 'assistant':
      return entry.text
        ? [`**Sayso${entry.cutShort ? ' (cut short)' : ''}:** ${literal(entry.text)}`]
        : [];
    case 'note':
      return [`**${literal(entry.label)}:** ${literal(entry.text)}`];
    case 'tool': {
      const { name, outcome } = entry;
      const result = outcome?.status === 'done' ? pretty(outcome.result) : outcome?.error;
      const heading = `**Tool ${literal(name)}** (${outcome?.status ?? 'unfinished'})`;
      return [heading, fenced(entry.arguments), fenced(result ?? '')];
    }
    case 'usage':
      return [];
  }
}

/** Text that a Markdown reader shows as it is: an image in a reply must not be fetched. */
function literal(text: string): string {
  return (
    text
      .trim()
      .replace(/[\\`*_[\]<>&~|#]/g, '\\$&')
      // A reader would make a link of an address, and show the backslashes in it.
      .replace(/:(?=\/\/)|(?<=www)\./gi, '\\$&')
      .split(/\r\n?|\n/)
      .map((line) =>
        line
          .trimEnd()
          .replace(/^(\d*)([-+=.)])/, '$1\\$2')
          // Markdown drops plain spaces at the start of a line.
          .replace(/^\s+/, (indent) => '\u00a0'.repeat(indent.replaceAll('\t', '    ').length)),
      )
      .join('\\\n')
  );
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
