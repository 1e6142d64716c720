import type { CallToolResult, Tool as ListedTool } from '@modelcontextprotocol/client';
import { isDeepStrictEqual } from 'node:util';
import { isRecord, parseExactJson, tryParseExactJson } from '../../../../shared/json';
import { MAX_PICTURES } from '../../../../shared/limits';
import { messageOf } from '../../../../shared/problems';
import { mcpTarget, type McpServer } from '../../../../shared/settings/tools';
import { titleFromName } from '../../../../shared/tools/tool-title';
import type { Desktop } from '../../../services';
import { defineTool, WithPictures, type Tool, type ToolContext } from '../../tool';
import { remoteParameters } from '../remote-schema';

/** The `_meta` keys under which mcp-wire.ts gets a server's own data past the client unchanged. */
export const SENT_SCHEMA = 'app.sayso/inputSchema';
export const STRUCTURED_JSON = 'app.sayso/structuredContent';

export interface McpCall extends Pick<ToolContext, 'signal' | 'callId' | 'calls'> {
  name: string;
  args: Record<string, unknown>;
}

type Content = CallToolResult['content'];

/** Throws when the tool cannot be offered to a model. */
export function mcpTool(
  server: McpServer,
  listed: ListedTool,
  call: (call: McpCall) => Promise<CallToolResult>,
): Tool {
  if (listed.name === '') throw new Error('it has no name');
  const sent = listed._meta?.[SENT_SCHEMA];
  return defineTool({
    // Always prefixed, so that a name, and the policy stored under it, do not depend on other servers.
    name: `${server.name}_${listed.name}`,
    title: listed.title ?? titleFromName(listed.name),
    description: listed.description ?? '',
    ...remoteParameters(typeof sent === 'string' ? parseExactJson(sent) : undefined),
    source: `MCP: ${server.name}`,
    asks: listed.annotations?.readOnlyHint !== true,
    relays: true,
    target: () => mcpTarget(server),

    async run(args, { signal, callId, calls, desktop }) {
      const result = await call({ name: listed.name, args, signal, callId, calls });
      const { parts, pictures } = await readContent(result, desktop.fitPicture);
      const json = result._meta?.[STRUCTURED_JSON];
      if (typeof json === 'string' && !isRepeated(parseExactJson(json), result.content)) {
        parts.push(json);
      }
      const text = parts.join('\n');
      if (result.isError) throw new Error(text || 'The tool failed, and did not say why.');
      return pictures.length > 0 ? new WithPictures(text, pictures) : text || 'Done.';
    },
  });
}

/** Each part in words, and the pictures that can be passed on. One that cannot is no failure. */
async function readContent(
  { content, isError }: CallToolResult,
  fit: Desktop['fitPicture'],
): Promise<{ parts: string[]; pictures: string[] }> {
  const parts: string[] = [];
  const pictures: string[] = [];
  for (const part of content) {
    parts.push(textOf(part));
    const encoded = isError ? undefined : pictureIn(part);
    if (encoded === undefined) continue;
    try {
      if (pictures.length >= MAX_PICTURES) throw new Error(`The limit is ${MAX_PICTURES} a call.`);
      pictures.push(await fit(Buffer.from(encoded, 'base64')));
    } catch (error) {
      parts.push(`[That picture was left out. ${messageOf(error)}]`);
    }
  }
  return { parts, pictures };
}

function pictureIn(part: Content[number]): string | undefined {
  if (part.type === 'image') return part.data;
  if (part.type !== 'resource' || !('blob' in part.resource)) return undefined;
  return part.resource.mimeType?.startsWith('image/') ? part.resource.blob : undefined;
}

/** Servers often send the same data twice, and may wrap it in one field, as in {"result": …}. */
function isRepeated(structured: unknown, content: Content): boolean {
  const texts = content.map(textOf);
  const parsed = texts.map((text) => tryParseExactJson(text) ?? text);
  const fields = isRecord(structured) ? Object.values(structured) : [];
  const readings = fields.length === 1 ? [structured, fields[0]] : [structured];
  const said = content.length === 0 ? [] : [...texts, ...parsed, texts, parsed, content];
  return readings.some((reading) => said.some((each) => isDeepStrictEqual(reading, each)));
}

/** Pictures, sound and other files are only named. */
function textOf(part: Content[number]): string {
  switch (part.type) {
    case 'text':
      return part.text;
    case 'resource':
      return 'text' in part.resource ? part.resource.text : `[file: ${part.resource.uri}]`;
    case 'resource_link':
      return `[link: ${part.name}, ${part.uri}]`;
    default:
      return `[${part.type}: ${part.mimeType}]`;
  }
}
