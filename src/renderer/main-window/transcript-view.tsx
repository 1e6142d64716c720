import './conversation.css';
import { Bell } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { wordsOf, type Entry, type UserEntry } from '../../shared/conversation/entries';
import { picturesOf } from '../../shared/conversation/parts';
import type { Transcript } from '../conversation/transcript';
import { Cost, usagesIn } from '../cost/usage-summary';
import { ToolStatus } from '../tools/tool-status';
import { ToolTitle } from '../tools/tool-title';
import { FollowScroll } from '../widgets/follow-scroll';
import { LongList } from '../widgets/long-list';
import { Pictures } from '../widgets/pictures';
import { Reply } from './reply';
import { Welcome } from './welcome';

export function TranscriptView({ transcript }: { transcript: Transcript }): ReactNode {
  const { id, entries, show } = useStore(transcript.store);

  if (entries.length === 0) return <Welcome />;
  const turns = turnsOf(entries);
  const shown = show ? turns.findIndex((turn) => turn.some((entry) => entry.id === show)) : -1;
  return (
    <FollowScroll
      key={`${id} ${show ?? ''}`}
      role="log"
      aria-label="Conversation"
      className="transcript"
      startsAtEnd={shown < 0}
    >
      <LongList items={turns} draw={(turn) => drawTurn(turn, show)} shown={shown} />
    </FollowScroll>
  );
}

/** Each starts with what the user said, or with a note. */
function turnsOf(entries: readonly Entry[]): Entry[][] {
  const turns: Entry[][] = [];
  for (const entry of entries) {
    const current = turns.at(-1);
    if (!current || entry.kind === 'user' || entry.kind === 'note') turns.push([entry]);
    else current.push(entry);
  }
  return turns;
}

function drawTurn(turn: Entry[], found?: string): ReactElement {
  const usages = usagesIn(turn);
  return (
    <div key={turn[0]?.id} className="turn">
      {turn.map((entry) => (
        <Line key={entry.id} entry={entry} isFound={entry.id === found} />
      ))}
      {usages.length > 0 && (
        <small aria-live="off">
          <Cost usages={usages} />
        </small>
      )}
    </div>
  );
}

const Line = memo(function Line({ entry, isFound }: { entry: Entry; isFound: boolean }): ReactNode {
  if (entry.kind === 'usage') return null;
  if (entry.kind === 'tool') {
    return (
      <p data-found={isFound} className="line tool">
        <ToolStatus outcome={entry.outcome} />
        <ToolTitle name={entry.name} />
      </p>
    );
  }
  if (entry.kind === 'note') {
    return (
      <p data-found={isFound} className="line note">
        <Bell /> {entry.label}: {entry.text}
      </p>
    );
  }
  const note = entry.kind === 'user' ? noteOn(entry) : entry.cutShort && 'Cut short';
  const text = wordsOf(entry);
  if (!text && entry.kind === 'assistant') return null;
  return (
    <article
      data-found={isFound}
      className={`line ${entry.kind}`}
      aria-label={entry.kind === 'user' ? 'You' : 'Sayso'}
    >
      {entry.kind === 'assistant' ? (
        <Reply id={entry.id} text={text} />
      ) : (
        text && <p dir="auto">{text}</p>
      )}
      {entry.kind === 'user' && <Pictures pictures={picturesOf(entry.parts)} />}
      {note && <small>{note}</small>}
    </article>
  );
});

function noteOn({ state, parts, reason }: UserEntry): string | undefined {
  if (state === 'unsent') return 'Not sent';
  if (state === 'transcribing' && parts.length === 0) return 'Transcribing…';
  if (state !== 'untranscribed') return undefined;
  return reason ? `Sent, but the transcript failed (${reason})` : 'Sent, with no transcript';
}
