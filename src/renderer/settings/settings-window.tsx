import {
  ArrowDownUp,
  AudioLines,
  Blocks,
  BookOpen,
  Braces,
  Coins,
  Keyboard,
  Mic,
  Monitor,
  Send,
  Settings,
  Shield,
  Speech,
  Webhook,
  Workflow,
  Wrench,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { settingsPageSchema, type SettingsPage } from '../../shared/settings/pages';
import { bridge } from '../app-state';
import { Notices } from '../widgets/notices';
import { Tabs } from '../widgets/tabs';
import { AudioPage } from './audio/audio-page';
import { CostPage } from './cost/cost-page';
import { DesktopPage } from './desktop/desktop-page';
import { GeneralPage } from './general/general-page';
import { HotkeyPage } from './hotkey/hotkey-page';
import { KnowledgePage } from './knowledge/knowledge-page';
import { LocalApiPage } from './local-api/local-api-page';
import { PrivacyPage } from './privacy/privacy-page';
import { SpeechPage } from './speech/speech-page';
import { FlowisePage } from './tool-sources/flowise-page';
import { McpPage } from './tool-sources/mcp-page';
import { RequestsPage } from './tool-sources/requests-page';
import { WebhooksPage } from './tool-sources/webhooks-page';
import { ToolsPage } from './tools/tools-page';
import { TransferPage } from './transfer/transfer-page';
import { VoicePage } from './voice/voice-page';

const PAGES = {
  general: { title: 'General', icon: Settings, Page: GeneralPage },
  voice: { title: 'Voice and model', icon: AudioLines, Page: VoicePage },
  speech: { title: 'Speech', icon: Speech, Page: SpeechPage },
  hotkey: { title: 'Hotkey', icon: Keyboard, Page: HotkeyPage },
  audio: { title: 'Audio', icon: Mic, Page: AudioPage },
  desktop: { title: 'Desktop', icon: Monitor, Page: DesktopPage },
  tools: { title: 'Tools', icon: Wrench, Page: ToolsPage },
  knowledge: { title: 'Knowledge', icon: BookOpen, Page: KnowledgePage },
  webhooks: { title: 'Webhooks', icon: Webhook, Page: WebhooksPage },
  requests: { title: 'Web requests', icon: Send, Page: RequestsPage },
  flowise: { title: 'Flowise', icon: Workflow, Page: FlowisePage },
  mcp: { title: 'MCP servers', icon: Blocks, Page: McpPage },
  privacy: { title: 'Privacy', icon: Shield, Page: PrivacyPage },
  cost: { title: 'Cost', icon: Coins, Page: CostPage },
  api: { title: 'Local API', icon: Braces, Page: LocalApiPage },
  transfer: { title: 'Import and export', icon: ArrowDownUp, Page: TransferPage },
} satisfies Record<SettingsPage, unknown>;

const TABS = Object.fromEntries(
  Object.entries(PAGES).map(([name, { title, icon: Icon }]) => [
    name,
    <>
      <Icon /> {title}
    </>,
  ]),
) as Record<SettingsPage, ReactNode>;

export function SettingsWindow({ firstPage }: { firstPage?: string }): ReactNode {
  const [page, setPage] = useState(settingsPageSchema.catch('general').parse(firstPage));
  useEffect(() => bridge.onSettingsPage(setPage), []);
  const { title, Page } = PAGES[page];
  return (
    <main className="settings-window">
      <Tabs vertical label="Settings" tabs={TABS} selected={page} onSelect={setPage}>
        <h1>{title}</h1>
        <Notices />
        <Page />
      </Tabs>
    </main>
  );
}
