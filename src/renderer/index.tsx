import './theme.css';
import './widgets/widgets.css';
import type { ReactNode } from 'react';
import { startListening } from './start-listening';

const [route, page] = location.hash.slice(1).split('/');

/** Each window loads only its own interface, and the hotkey works before any of that is drawn. */
async function interfaceFor(): Promise<ReactNode> {
  if (route === 'settings') {
    const { SettingsWindow } = await import('./settings/settings-window');
    return <SettingsWindow firstPage={page} />;
  }
  if (route === 'approvals') {
    const { ApprovalWindow } = await import('./tools/approval-window');
    return <ApprovalWindow />;
  }
  const listening = await startListening();
  const { startConversation } = await import('./start-conversation');
  const conversation = await startConversation(listening);
  const { MainWindow } = await import('./main-window/main-window');
  return <MainWindow conversation={conversation} />;
}

async function draw(): Promise<void> {
  const content = await interfaceFor();
  const { createRoot } = await import('react-dom/client');
  createRoot(document.getElementById('root') ?? document.body).render(content);
}

// Not awaited: the parts that it loads import this module, and would wait for it in turn.
void draw();
