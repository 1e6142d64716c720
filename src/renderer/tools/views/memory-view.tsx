import type { ReactNode } from 'react';
import type { MemoryResult } from '../../../shared/tools/results';

export function MemoryView({ message, memories }: MemoryResult): ReactNode {
  return (
    <div className="stack">
      <p>{message}</p>
      {memories.map(({ id, text }) => (
        <p key={id} className={memories.length === 1 ? 'headline' : undefined} dir="auto">
          {text}
        </p>
      ))}
    </div>
  );
}
