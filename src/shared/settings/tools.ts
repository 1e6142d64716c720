/** What the user can configure about tools, and the sources that tools come from. */
import { z } from 'zod';
import { MAX_TOOL_TIMEOUT_SECONDS } from '../limits';
import { endpointUrl, filledLine, line } from './fields';

export const toolOptionsSchema = z.object({
  /** Absent means the tool's own default. */
  policy: z.enum(['allow', 'ask', 'off']).optional(),
  timeoutSeconds: z.int().min(1).max(MAX_TOOL_TIMEOUT_SECONDS).optional(),
  reply: z.enum(['when-done', 'background', 'silent']).optional(),
});
export type ToolOptions = z.infer<typeof toolOptionsSchema>;

/** Secrets are filed under it, so they survive a rename. */
const id = z.string().regex(/^[\w-]{1,100}$/);
const url = endpointUrl.refine((text) => text !== '', 'This cannot be empty.');
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_ADVICE = 'A header name has no spaces or colons, as in X-API-Key.';

export const webhookSchema = z
  .object({
    id,
    key: filledLine,
    url,
    method: z.enum(['ANY', 'GET', 'POST']),
    description: line,
    auth: z.enum(['none', 'apiKey', 'basicAuth', 'bearerToken', 'customHeader']),
    headerName: line,
    username: line,
  })
  .refine((hook) => !usesNamedHeader(hook) || HEADER_NAME.test(hook.headerName), {
    path: ['headerName'],
    error: HEADER_ADVICE,
  });
export type Webhook = z.infer<typeof webhookSchema>;

export function usesNamedHeader({ auth }: { auth: string }): boolean {
  return auth === 'apiKey' || auth === 'customHeader';
}

/** Keys and names match whatever their case, spaces, underscores and hyphens. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

export const PARAMETER_TYPES = [
  'string',
  'number',
  'integer',
  'boolean',
  'array',
  'object',
] as const;

const parameterSchema = z.object({
  name: filledLine,
  description: line,
  type: z.enum(PARAMETER_TYPES),
  required: z.boolean(),
});

export const requestToolSchema = z.object({
  id,
  name: line.regex(/^[\w-]{1,64}$/, 'Use up to 64 letters, digits, underscores and hyphens.'),
  description: line,
  url,
  parameters: distinct(parameterSchema, ({ name }) => name),
});
export type RequestTool = z.infer<typeof requestToolSchema>;

const mcpCommon = { id, name: filledLine, enabled: z.boolean() };

/** Variables and headers are listed by name. Their values are secrets. */
export const mcpServerSchema = z.discriminatedUnion('transport', [
  z.object({
    ...mcpCommon,
    transport: z.literal('stdio'),
    command: filledLine,
    args: z.array(z.string()),
    cwd: line,
    secretNames: z.array(line.regex(/^[^\s=]+$/, 'List names alone, as in API_TOKEN.')),
  }),
  z.object({
    ...mcpCommon,
    transport: z.literal('http'),
    url,
    secretNames: z.array(line.regex(HEADER_NAME, HEADER_ADVICE)),
    /** For a sign-in service that does not let apps register themselves. */
    clientId: line.optional(),
  }),
]);
export type McpServer = z.infer<typeof mcpServerSchema>;
export type McpProgram = Extract<McpServer, { transport: 'stdio' }>;
export type McpAddress = Extract<McpServer, { transport: 'http' }>;

/** Where a sign-in sends the browser back to. Another port is used only when this one is taken. */
export const OAUTH_REDIRECT_URL = 'http://127.0.0.1:29417/callback';

/** The command line, or the address. An argument that is not a plain word is quoted. */
export function mcpTarget(server: McpServer): string {
  if (server.transport === 'http') return server.url;
  return [server.command, ...server.args].map(quote).join(' ');
}

export function mcpLoginCommand({ name }: McpServer): string {
  return `sayso mcp login ${quote(name)}`;
}

function quote(word: string): string {
  return /^[\w@%+=:,./\\~-]+$/.test(word) ? word : JSON.stringify(word);
}

export const webhooksSchema = distinct(webhookSchema, ({ key }) => looseName(key));
export const requestToolsSchema = distinct(requestToolSchema, ({ name }) => looseName(name));
export const mcpServersSchema = distinct(mcpServerSchema, ({ name }) => looseName(name));

function distinct<Item>(item: z.ZodType<Item>, nameOf: (item: Item) => string) {
  return z.array(item).superRefine((items, context) => {
    const names = items.map(nameOf);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) context.addIssue(`Two of these are named "${repeated}".`);
  });
}
