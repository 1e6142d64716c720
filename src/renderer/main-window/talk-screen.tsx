import { PanelRight, Settings, SquarePen, Volume2, VolumeX } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { Group, Panel, Separator, type Layout } from 'react-resizable-panels';
import icon from '../../../resources/icon.svg';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Conversation } from '../conversation/conversation';
import { DictationBanner } from '../dictation/dictation-banner';
import { Overlay } from '../overlay/overlay';
import { useAskingCalls } from '../tools/call-update';
import { RunningTimers } from '../tools/running-timers';
import { IconButton } from '../widgets/icon-button';
import { Notices } from '../widgets/notices';
import { Composer } from './composer';
import { EngineBadge } from './engine-badge';
import { SidePanel } from './side-panel';
import { StatusPill } from './status-pill';
import { TranscriptView } from './transcript-view';
import { TroubleBanner } from './trouble-banner';
import { WeakRecognizerNotice } from './weak-recognizer-notice';

/** Below this the panel goes under the conversation, and starts hidden. */
const narrow = matchMedia('(width < 680px)');

function onWidthChange(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

export function TalkScreen({ conversation }: { conversation: Conversation }): ReactNode {
  const { transcript } = conversation;
  const isNarrow = useSyncExternalStore(onWidthChange, () => narrow.matches);
  // Held here too, so that the panel obeys even where settings cannot be saved.
  const [isShown, setIsShown] = useState(() => ({
    wide: useApp.getState().settings.showsPanel,
    narrow: false,
  }));
  const width = isNarrow ? 'narrow' : 'wide';
  // A server's question is on its call's card, so the cards stay in view until it is answered.
  const isAsked = useAskingCalls().length > 0;
  const showsPanel = isShown[width] || isAsked;

  const togglePanel = (): void => {
    setIsShown({ ...isShown, [width]: !showsPanel });
    if (!isNarrow) void bridge.updateSettings({ showsPanel: !showsPanel });
  };
  const rememberSize = ({ panel }: Layout): void => {
    if (panel && !isNarrow) void bridge.updateSettings({ panelPercent: Math.round(panel) });
  };

  return (
    <div className="talk-screen">
      <Group
        orientation={isNarrow ? 'vertical' : 'horizontal'}
        onLayoutChanged={(layout, { isUserInteraction }) =>
          isUserInteraction && rememberSize(layout)
        }
      >
        <Panel id="conversation" minSize={isNarrow ? 220 : 400}>
          <main>
            <header className="bar">
              <img src={icon} alt="" width={22} height={22} />
              <h1>Sayso</h1>
              <StatusPill conversation={conversation} />
              <EngineBadge />
              <MuteButton />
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
              <IconButton
                icon={PanelRight}
                label={showsPanel ? 'Hide the panel' : 'Show the panel'}
                disabled={isAsked}
                onClick={togglePanel}
              />
            </header>
            <TranscriptView transcript={transcript} />
            <footer>
              <Notices />
              <TroubleBanner conversation={conversation} />
              <DictationBanner />
              <RunningTimers />
              <WeakRecognizerNotice />
              <Composer conversation={conversation} />
            </footer>
          </main>
        </Panel>
        {showsPanel && (
          <>
            <Separator aria-label="Panel size" />
            <Panel
              id="panel"
              minSize={isNarrow ? 160 : 260}
              defaultSize={`${isNarrow ? 50 : useApp.getState().settings.panelPercent}%`}
            >
              <SidePanel transcript={transcript} isAsked={isAsked} />
            </Panel>
          </>
        )}
      </Group>
      <Overlay conversation={conversation} />
    </div>
  );
}

function MuteButton(): ReactNode {
  const isMuted = useApp(({ settings }) => settings.muted);
  return (
    <IconButton
      icon={isMuted ? VolumeX : Volume2}
      label="Mute the voice"
      aria-pressed={isMuted}
      onClick={() => void bridge.updateSettings({ muted: !isMuted })}
    />
  );
}
