import { CircleAlert, PenLine, ShieldQuestion } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { wordsOf, type Entry } from '../../shared/conversation/entries';
import { STATUS_LABELS } from '../../shared/ipc/presence';
import { useApp } from '../app-state';
import type { Conversation } from '../conversation/conversation';
import { isListening, statusOf } from '../conversation/conversation-state';
import { dictation } from '../dictation/dictation';
import { DICTATION_STATUS } from '../dictation/dictation-recorder';
import { toolTitle } from '../tools/tool-title';
import { LevelMeter } from '../widgets/level-meter';

const WORDS_CHARS = 52;

export function Pill({ conversation }: { conversation: Conversation }): ReactNode {
  const state = useStore(conversation.view);
  const { entries } = useStore(conversation.transcript.store);
  const approval = useApp(({ approvals }) => approvals[0]?.name);
  const known = useApp(({ tools }) => tools);
  const status = statusOf(state);
  const trouble = state.trouble?.problem.title ?? state.heardNothing;

  if (approval) {
    return (
      <Frame icon={<ShieldQuestion className="warning" />} title="Needs your approval">
        {toolTitle({ tools: known }, approval)}
      </Frame>
    );
  }
  if (trouble && status === 'ready') {
    return (
      <Frame
        icon={<CircleAlert className="error" />}
        title={state.trouble ? trouble : 'Nothing was sent'}
      >
        {state.trouble?.problem.advice ?? trouble.split('. ').at(-1)}
      </Frame>
    );
  }
  const tools = conversation.transcript.awaitedTools
    .map(({ name }) => toolTitle({ tools: known }, name))
    .join(', ');
  const showsLevel = isListening(state.turn) && ['listening', 'hearing'].includes(status);
  return (
    <Frame
      icon={<span className="status-pill" data-status={status} />}
      title={STATUS_LABELS[status]}
    >
      {showsLevel ? (
        <LevelMeter level={state.level} />
      ) : (
        tools || (status !== 'opening' && lastWords(entries))
      )}
    </Frame>
  );
}

export function DictationPill(): ReactNode {
  const { phase, level, notice } = useStore(dictation.store);
  if (phase === 'idle') {
    const icon = notice ? <CircleAlert className="warning" /> : <PenLine />;
    return (
      <Frame icon={icon} title={notice?.title ?? 'Dictation ended'}>
        {notice?.advice}
      </Frame>
    );
  }
  return (
    <Frame icon={<PenLine />} title={STATUS_LABELS[DICTATION_STATUS[phase]]}>
      {phase === 'listening' && <LevelMeter level={level} />}
    </Frame>
  );
}

function Frame(props: { icon: ReactNode; title: string; children: ReactNode }): ReactNode {
  return (
    <main className="pill">
      {props.icon}
      <div>
        <h1>{props.title}</h1>
        <p dir="auto">{props.children}</p>
      </div>
    </main>
  );
}

function lastWords(entries: readonly Entry[]): string {
  const last = entries.findLast((entry) => entry.kind === 'user' || wordsOf(entry));
  const text = last ? wordsOf(last).trim() : '';
  return text.length > WORDS_CHARS
    ? `…${text.slice(-WORDS_CHARS).replace(/^\S{0,15}\s/, '')}`
    : text;
}
