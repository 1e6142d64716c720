import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { syntaxError } from '../user-json';

/** The start of a Windows path whose backslashes were not doubled. */
const WINDOWS_PATH = /(?:^|[=;])(?:[a-z]:|\.{1,2}|~|%\w+%|\$\{[\w:]+\}|\\\\[\w.-]+)\\(?![\\"/])/i;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/g;
const BAD_ESCAPE = /^Invalid(EscapeCharacter|Unicode)$/;
/** Their values reach a program as text, where 1.10 is not 1.1 and a long id has all its digits. */
const HOLDS_TEXT = ['args', 'env', 'headers'];
/** Two of these come from pasting one snippet after another. */
const HOLDS_SERVERS = ['mcpServers', 'servers', 'mcp', 'mcp.servers'];
const MAX_DEPTH = 100;
const MAX_WARNINGS = 500;

/**
 * Reads JSON that was edited by hand, and warns wherever a plain parser would change or drop a
 * value. `skipped` is the length of whatever was put in front of the user's own text.
 */
export function parseImportJson(
  text: string,
  skipped: number,
): { document: unknown; warnings: string[] } {
  const warnings: string[] = [];
  const lineOf = ({ offset }: Node): number => text.slice(0, offset).split('\n').length;
  const sourceOf = ({ offset, length }: Node): string => text.slice(offset, offset + length);

  const stringOf = (node: Node, isText: boolean): string => {
    const typed = sourceOf(node).slice(1, -1);
    if (WINDOWS_PATH.test(typed) || typed.replace(ESCAPE, '').includes('\\')) {
      warnings.push(`Line ${lineOf(node)} has single backslashes, which are kept as typed.`);
      return typed.replace(/(?<!^)\\\\|\\"/g, (pair) => pair.charAt(1));
    }
    const value = String(node.value);
    if (isText && /\p{Cc}/u.test(value)) {
      warnings.push(
        `Line ${lineOf(node)} has an escape such as \\t or \\n, which is read as a tab or a line break. In a path, double the backslash.`,
      );
    }
    return value;
  };

  const objectOf = (node: Node, depth: number, isText: boolean): Record<string, unknown> => {
    const members = new Map<string, { at: Node; value: Node }>();
    for (const [at, value] of (node.children ?? []).map(({ children = [] }) => children)) {
      if (!at || !value) continue;
      const key = String(at.value);
      const earlier = members.get(key);
      if (
        earlier?.value.type === 'object' &&
        value.type === 'object' &&
        HOLDS_SERVERS.includes(key)
      ) {
        earlier.value.children?.push(...(value.children ?? []));
        continue;
      }
      if (earlier && warnings.length <= MAX_WARNINGS) {
        warnings.push(
          `"${key}" is given twice, on lines ${lineOf(earlier.at)} and ${lineOf(at)}. The later one is used.`,
        );
      }
      members.set(key, { at, value });
    }
    return Object.fromEntries(
      [...members].map(([key, { value }]) => {
        const isPath = value.type === 'string' && (key === 'command' || key === 'cwd');
        return [key, valueOf(value, depth + 1, isText || isPath, HOLDS_TEXT.includes(key))];
      }),
    );
  };

  const valueOf = (node: Node, depth: number, isText = false, holdsText = false): unknown => {
    if (warnings.length > MAX_WARNINGS)
      throw new Error(`it has over ${MAX_WARNINGS} doubtful values`);
    if (depth > MAX_DEPTH) throw new Error('it is nested too deeply');
    if (node.type === 'object') return objectOf(node, depth, holdsText);
    if (node.type === 'array')
      return (node.children ?? []).map((child) => valueOf(child, depth + 1, holdsText));
    if (node.type === 'string') return stringOf(node, isText);
    return node.type === 'number' && isText ? sourceOf(node) : node.value;
  };

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const fault = errors.find(({ error }) => !BAD_ESCAPE.test(printParseErrorCode(error)));
  if (fault) throw syntaxError(text, fault, skipped);
  return { document: tree && valueOf(tree, 0), warnings };
}
