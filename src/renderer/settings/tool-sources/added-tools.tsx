import { Blocks, Import, Plus, Send, Webhook, Workflow, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../widgets/icon-button';
import { MenuButton } from '../../widgets/menu-button';
import type { Adding } from '../fields/list-editor';
import { ImportFields } from '../system/transfer-fields';
import { FlowiseChatflow } from './flowise-chatflow';
import { McpServers } from './mcp-servers';
import { RequestTools } from './request-tools';
import { Webhooks } from './webhooks';

const WAYS = {
  mcp: { icon: Blocks, label: 'MCP server', hint: 'Ready-made tools from a program or a service.' },
  webhook: {
    icon: Webhook,
    label: 'Webhook',
    hint: 'An address to call, as in Home Assistant or n8n.',
  },
  request: {
    icon: Send,
    label: 'Web request',
    hint: 'Your own back end, with parameters that you name.',
  },
  flowise: { icon: Workflow, label: 'Flowise chatflow', hint: 'The tools of a chatflow’s agent.' },
  import: {
    icon: Import,
    label: 'From another app',
    hint: 'Claude Desktop, Cursor, VS Code and others.',
  },
};
type Way = keyof typeof WAYS;

/** Every way to add a tool, and what has been added. */
export function AddedTools(): ReactNode {
  const [way, setWay] = useState<Way>();
  const adding = (own: Way): Adding => ({ isAdding: way === own, onEnd: () => setWay(undefined) });
  return (
    <div className="added-tools">
      <div className="row">
        <MenuButton<Way> items={WAYS} onChoose={setWay}>
          <Plus /> Add tool
        </MenuButton>
        <small>Connect Sayso to your home, your apps or your own code.</small>
      </div>
      {way === 'import' && (
        <section className="item" aria-label={WAYS.import.label}>
          <header>
            <h3>{WAYS.import.label}</h3>
            <IconButton icon={X} label="Close" onClick={() => setWay(undefined)} />
          </header>
          <ImportFields />
        </section>
      )}
      <McpServers {...adding('mcp')} />
      <Webhooks {...adding('webhook')} />
      <RequestTools {...adding('request')} />
      <FlowiseChatflow key={String(way === 'flowise')} {...adding('flowise')} />
    </div>
  );
}
