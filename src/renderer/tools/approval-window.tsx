import type { ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import { useApp } from '../app-state';
import { ApprovalPrompt } from './approval-prompt';
import { ToolTitle } from './tool-title';

/** The small window that asks while another app is in front. It asks about one call at a time. */
export function ApprovalWindow(): ReactNode {
  const [first, ...rest] = useApp(({ approvals }) => approvals);
  if (!first) return null;
  return (
    <main className="approval-window tool-card">
      <header>
        <img src={icon} alt="Sayso" width={20} height={20} />
        <h1>
          <ToolTitle name={first.name} />
        </h1>
        {rest.length > 0 && <span className="badge">{rest.length} more</span>}
      </header>
      <ApprovalPrompt key={first.id} approval={first} />
    </main>
  );
}
