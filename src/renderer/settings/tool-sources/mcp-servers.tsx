import type { ReactNode } from 'react';
import { mcpSecret } from '../../../shared/settings/secrets';
import {
  mcpServerSchema,
  mcpTarget,
  OAUTH_REDIRECT_URL,
  type McpServer,
} from '../../../shared/settings/tools';
import { useApp } from '../../app-state';
import { Checkbox, Input, Select } from '../fields/controls';
import { ListEditor, type Adding, type Editing } from '../fields/list-editor';
import { SecretField } from '../fields/secret-field';
import { McpSignIn } from './mcp-sign-in';
import { SourceState } from './source-state';

const TRANSPORTS = { stdio: 'A program on this computer', http: 'An address (HTTP or SSE)' };
const NO_PROGRAM = { command: '', args: [], cwd: '' };

export function McpServers(adding: Adding): ReactNode {
  return (
    <ListEditor
      {...adding}
      kind="MCP server"
      about="A server that is a program runs with your own rights."
      setting="mcpServers"
      noun="server"
      items={useApp(({ settings }) => settings.mcpServers)}
      schema={mcpServerSchema}
      blank={(id): McpServer => ({
        id,
        name: '',
        enabled: true,
        transport: 'stdio',
        ...NO_PROGRAM,
        secretNames: [],
      })}
      nameOf={({ name }) => name}
      tidy={tidy}
      form={form}
      details={details}
    />
  );
}

function tidy(server: McpServer): McpServer {
  const filled = (lines: string[]): string[] => lines.map((line) => line.trim()).filter(Boolean);
  const args = server.transport === 'stdio' && { args: filled(server.args) };
  return { ...server, ...args, secretNames: filled(server.secretNames) };
}

function form({ item, change, field, errorAt }: Editing<McpServer>): ReactNode {
  return (
    <>
      <div className="pair">
        <Input autoFocus label="Name" hint="Its tools’ names start with this." {...field('name')} />
        <Select
          label="It is"
          options={TRANSPORTS}
          value={item.transport}
          onChange={(transport) => change({ ...NO_PROGRAM, url: '', ...item, transport })}
        />
      </div>
      {item.transport === 'http' ? (
        <>
          <Input
            label="Address"
            placeholder="https://example.com/mcp"
            value={item.url}
            error={errorAt('url')}
            onChange={(url) => change({ ...item, url })}
          />
          <Input
            label="OAuth client id (optional)"
            hint={`Only if signing in asks for one. Give the service ${OAUTH_REDIRECT_URL} as the redirect address.`}
            value={item.clientId ?? ''}
            error={errorAt('clientId')}
            onChange={(clientId) => change({ ...item, clientId: clientId || undefined })}
          />
        </>
      ) : (
        <>
          <div className="pair">
            <Input
              label="Command"
              placeholder="npx"
              hint="The program alone, with no arguments."
              value={item.command}
              error={errorAt('command')}
              onChange={(command) => change({ ...item, command })}
            />
            <Input
              label="Working folder (optional)"
              value={item.cwd}
              onChange={(cwd) => change({ ...item, cwd })}
            />
          </div>
          <Input
            label="Arguments"
            rows={3}
            hint="One per line, without quotes."
            value={item.args.join('\n')}
            onChange={(text) => change({ ...item, args: text.split('\n') })}
          />
        </>
      )}
      <Input
        label={item.transport === 'http' ? 'Header names' : 'Environment variable names'}
        rows={2}
        hint="One per line. You enter their values after saving, and they go to the keychain."
        value={item.secretNames.join('\n')}
        error={errorAt('secretNames')}
        onChange={(text) => change({ ...item, secretNames: text.split('\n') })}
      />
      <Checkbox label="Use this server" {...field('enabled')} />
    </>
  );
}

function details(server: McpServer): ReactNode {
  return (
    <>
      <code>{mcpTarget(server)}</code>
      {server.enabled ? (
        <SourceState id={server.id} action="Restart" />
      ) : (
        <p className="intro">It is turned off.</p>
      )}
      {server.transport === 'http' && <McpSignIn server={server} />}
      {server.secretNames.map((name) => (
        <SecretField key={name} name={mcpSecret(server, name)} label={name} />
      ))}
    </>
  );
}
