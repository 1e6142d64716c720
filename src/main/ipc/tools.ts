import type { Features } from '../app/features';
import { push } from '../desktop/windows';
import { handle, save } from './handle';

export function handleTools({ toolbox, approvals, timers, memories, services }: Features): void {
  const { runner, mcp } = toolbox;
  handle('runTool', (call, sender) =>
    runner.run(call, (endpoint) => push(sender, 'onToolRequest', { id: call.id, endpoint })),
  );
  handle('cancelTool', (id) => runner.cancel(id));
  handle('answerApproval', ({ id, answer }) => approvals.answer(id, answer));
  handle('answerQuestion', ({ id, answer }) => runner.calls.answer(id, answer));
  handle('signIn', (id) =>
    save(async () => {
      await mcp.signIn(id, services.desktop.openUrl);
    }),
  );
  handle('cancelSignIn', (id) => mcp.cancelSignIn(id));
  handle('signOut', (id) => save(() => mcp.signOut(id)));
  handle('restartSource', (id) => toolbox.restart(id));
  handle('changeTimer', ({ id, change }) => save(() => void timers.change(id, change, Date.now())));
  handle('saveMemory', ({ id, text }) => save(() => void memories.save(text, services.now(), id)));
  handle('forgetMemory', (id) => save(() => memories.forget(id)));
}
