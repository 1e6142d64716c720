import { useState, type ReactNode } from 'react';
import type { Transcript } from '../conversation/transcript';
import { UsageSummary } from '../cost/usage-summary';
import { EventLog } from '../event-log/event-log';
import { HistoryPanel } from '../history/history-panel';
import { ToolPanel } from '../tools/tool-panel';
import { Tabs } from '../widgets/tabs';

const PANELS = { tools: 'Tools', history: 'History', events: 'Events' };

/** While `isAsked`, a tool's server waits for an answer, and the cards stay in front. */
export function SidePanel(props: { transcript: Transcript; isAsked: boolean }): ReactNode {
  const { transcript, isAsked } = props;
  const [chosen, setChosen] = useState<keyof typeof PANELS>('tools');
  const panel = isAsked ? 'tools' : chosen;
  return (
    <aside>
      <Tabs label="Panel" tabs={PANELS} selected={panel} onSelect={setChosen}>
        {panel === 'tools' && <ToolPanel transcript={transcript} />}
        {panel === 'history' && <HistoryPanel transcript={transcript} />}
        {panel === 'events' && <EventLog />}
      </Tabs>
      <UsageSummary transcript={transcript} />
    </aside>
  );
}
