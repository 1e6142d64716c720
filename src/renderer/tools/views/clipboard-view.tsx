import type { ReactNode } from 'react';
import type { ClipboardResult } from '../../../shared/tools/results';

export function ClipboardView({ message, text, names }: ClipboardResult): ReactNode {
  return (
    <div className="stack">
      <p>{message}</p>
      {text && <pre>{text}</pre>}
      {names && (
        <ul className="chips">
          {names.map((name) => (
            <li key={name} className="badge">
              {name}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
