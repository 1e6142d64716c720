import './memory-list.css';
import { Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Saved } from '../../../shared/ipc/result';
import { MEMORY_BUDGET_CHARS } from '../../../shared/limits';
import { charsUsed, type Memory } from '../../../shared/tools/memory';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { IconButton } from '../../widgets/icon-button';

/** What Sayso remembers, to read, edit, add to and delete. */
export function MemoryList(): ReactNode {
  const memories = useApp((state) => state.memories);
  const isOff = useApp(({ settings }) => settings.tools.memory?.policy === 'off');
  const percent = Math.ceil((100 * charsUsed(memories)) / MEMORY_BUDGET_CHARS);
  const use = isOff
    ? 'Memory is turned off, so no model is told these.'
    : 'The model that answers is told these in every conversation.';
  return (
    <div className="memory-list">
      <small>
        {memories.length === 0
          ? 'Nothing yet. Say “remember that I take the 8:10”, or type it here.'
          : `${use} ${percent}% of the room is used.`}
      </small>
      <ul aria-label="Memories">
        {memories.map((memory, index) => (
          <MemoryRow key={memory.id} memory={memory} name={`Memory ${index + 1}`} />
        ))}
        <MemoryRow name="Add a memory" />
      </ul>
    </div>
  );
}

function MemoryRow({ memory, name }: { memory?: Memory; name: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const stored = memory?.text ?? '';
  const settle = (saved: Saved): void => {
    setError(saved.ok ? undefined : saved.error);
    if (saved.ok) setDraft(undefined);
  };
  const commit = (): void => {
    if (draft === undefined || draft.trim() === stored) return settle({ ok: true });
    void bridge.saveMemory({ id: memory?.id, text: draft }).then(settle);
  };
  // Closing the window does not take the focus from a field.
  useEffect(() => {
    window.addEventListener('beforeunload', commit);
    return () => window.removeEventListener('beforeunload', commit);
  });
  return (
    <li>
      <textarea
        rows={1}
        dir="auto"
        aria-label={name}
        aria-invalid={error !== undefined}
        placeholder={memory ? undefined : name}
        value={draft ?? stored}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          commit();
        }}
      />
      {memory && (
        <IconButton
          icon={Trash2}
          label={`Forget “${stored}”`}
          onClick={() => void bridge.forgetMemory(memory.id).then(settle)}
        />
      )}
      {error && (
        <small role="alert" className="failed">
          {error}
        </small>
      )}
    </li>
  );
}
