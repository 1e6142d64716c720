import { Wrench } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useStore } from 'zustand';
import type { ToolEntry } from '../../shared/conversation/entries';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Transcript } from '../conversation/transcript';
import { FollowScroll } from '../widgets/follow-scroll';
import { LongList } from '../widgets/long-list';
import { CallUpdate, useAskingCalls } from './call-update';
import { ToolCard } from './tool-card';

export function ToolPanel({ transcript }: { transcript: Transcript }): ReactNode {
  const { id, entries } = useStore(transcript.store);
  const ready = useApp(({ sessionPlan }) => sessionPlan.session.tools?.length ?? 0);
  const calls = entries.filter((entry) => entry.kind === 'tool');
  // A call from the local API, or from an earlier conversation, has no card here to ask on.
  const cardless = useAskingCalls().filter((callId) => !calls.some((call) => call.id === callId));
  if (calls.length === 0 && cardless.length === 0) {
    return (
      <div className="empty">
        <Wrench />
        <p>Each tool call appears here, with what was asked and what came back.</p>
        <button onClick={() => void bridge.openSettings('tools')}>
          {ready === 1 ? '1 tool' : `${ready} tools`} ready
        </button>
      </div>
    );
  }
  return (
    <FollowScroll key={id} role="region" aria-label="Tool calls" className="tool-panel">
      <LongList items={calls} draw={drawCard} />
      {cardless.map((callId) => (
        <div key={callId} className="list-item">
          <div className="tool-card">
            <CallUpdate callId={callId} />
          </div>
        </div>
      ))}
    </FollowScroll>
  );
}

function drawCard(call: ToolEntry): ReactElement {
  return <ToolCard key={call.id} call={call} />;
}
