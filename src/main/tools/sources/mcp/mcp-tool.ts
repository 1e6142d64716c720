import type { CallToolResult, Tool as ListedTool } from '@modelcontextprotocol/client';
import { mcpTarget, type McpServer } from '../../../../shared/settings/tools';
import { defineTool, type Tool } from '../../tool';
import { remoteSchema } from '../remote-schema';

type CallMcpTool = (
  name: string,
  args: Record<string, unknown>,
  signal: AbortSignal,
) => Promise<CallToolResult>;

export function mcpTool(server: McpServer, listed: ListedTool, call: CallMcpTool): Tool {
  return defineTool({
    // Always prefixed, so that a name, and the policy stored under it, do not depend on other servers.
    name: `${server.name}_${listed.name}`,
    description: listed.description ?? listed.title ?? '',
    parameters: listed.inputSchema,
    schema: remoteSchema(listed.inputSchema),
    source: `MCP: ${server.name}`,
    asks: listed.annotations?.readOnlyHint !== true,
    target: () => mcpTarget(server),

    async run(args, { signal }) {
      const { content, structuredContent, isError } = await call(listed.name, args, signal);
      const text = content.map(textOf).join('\n');
      if (isError) throw new Error(text || 'The tool failed, and did not say why.');
      return text || (structuredContent ?? 'Done.');
    },
  });
}

/** A voice model has no use for encoded pictures or sound, so those are only named. */
function textOf(part: CallToolResult['content'][number]): string {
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
