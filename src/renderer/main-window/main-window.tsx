import './main-window.css';
import { Settings, SquarePen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import { bridge, useApp } from '../app-state';
import type { Conversation } from '../conversation/conversation';
import { UsageSummary } from '../cost/usage-summary';
import { DictationBanner } from '../dictation/dictation-banner';
import { EventLog } from '../event-log/event-log';
import { FirstRun } from '../first-run/first-run';
import { useFirstRun } from '../first-run/first-run-state';
import { UnreadableSettings } from '../first-run/unreadable-settings';
import { HistoryPanel } from '../history/history-panel';
import { Overlay } from '../overlay/overlay';
import { useAskingCalls } from '../tools/call-update';
import { ToolPanel } from '../tools/tool-panel';
import { IconButton } from '../widgets/icon-button';
import { Notices } from '../widgets/notices';
import { Tabs } from '../widgets/tabs';
import { Composer } from './composer';
import { EngineBadge } from './engine-badge';
import { StatusPill } from './status-pill';
import { TranscriptView } from './transcript-view';
import { TroubleBanner } from './trouble-banner';

const PANELS = { tools: 'Tools', history: 'History', events: 'Events' };

export function MainWindow({ conversation }: { conversation: Conversation }): ReactNode {
  const isFirstRun = useFirstRun(({ isShown }) => isShown);
  const unreadable = useApp(({ unreadableSettings }) => unreadableSettings);
  if (unreadable) return <UnreadableSettings reason={unreadable} />;
  if (isFirstRun) return <FirstRun onDone={() => useFirstRun.setState({ isShown: false })} />;
  if (isFirstRun === false) return <TalkScreen conversation={conversation} />;
  return <p className="waiting">Waiting for the keychain. Unlock it if it asks.</p>;
}

function TalkScreen({ conversation }: { conversation: Conversation }): ReactNode {
  const [chosenPanel, setPanel] = useState<keyof typeof PANELS>('tools');
  const { transcript } = conversation;
  // A server's question is on its call's card, so the cards stay in view until it is answered.
  const panel = useAskingCalls().length > 0 ? 'tools' : chosenPanel;

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.repeat || event.isComposing) return;
      if (event.key === 'Escape') conversation.cancel();
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [conversation]);

  return (
    <div className="talk-screen">
      <main>
        <header className="bar">
          <img src={icon} alt="" width={22} height={22} />
          <h1>Sayso</h1>
          <StatusPill conversation={conversation} />
          <EngineBadge />
          <IconButton
            icon={SquarePen}
            label="New conversation"
            onClick={() => void bridge.newConversation()}
          />
          <IconButton
            icon={Settings}
            label="Settings"
            onClick={() => void bridge.openSettings(undefined)}
          />
        </header>
        <TranscriptView transcript={transcript} />
        <footer>
          <Notices />
          <TroubleBanner conversation={conversation} />
          <DictationBanner />
          <Composer conversation={conversation} />
        </footer>
      </main>
      <aside>
        <Tabs label="Panel" tabs={PANELS} selected={panel} onSelect={setPanel}>
          {panel === 'tools' && <ToolPanel transcript={transcript} />}
          {panel === 'history' && <HistoryPanel transcript={transcript} />}
          {panel === 'events' && <EventLog />}
        </Tabs>
        <UsageSummary transcript={transcript} />
      </aside>
      <Overlay conversation={conversation} />
    </div>
  );
}
