// The official server, speaking only revision 2026-07-28. Run as a script, it serves on stdio.
import { acceptedContent, inputRequired, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { z } from 'zod';

const seat = z.object({ row: z.int().min(1).max(30) });

export function newestServer() {
  const server = new McpServer({ name: 'newest', version: '1' });
  server.registerTool('book', { inputSchema: z.object({}) }, (_args, { mcpReq }) => {
    const chosen = acceptedContent(mcpReq.inputResponses, 'seat', seat);
    if (chosen) return { content: [{ type: 'text', text: `Row ${chosen.row}.` }] };
    const ask = inputRequired.elicit({ message: 'Which row?', requestedSchema: seat });
    return inputRequired({ inputRequests: { seat: ask } });
  });
  return server;
}

if (process.argv[1] === import.meta.filename) serveStdio(newestServer, { legacy: 'reject' });
