import type { Windows } from '../desktop/windows';
import type { ApprovalKeys } from '../hotkey/approval-keys';
import type { Approvals } from '../tools/approvals';

/** Shows the prompt while a call waits, and lets the chords answer the call that it shows. */
export function promptForApprovals(
  approvals: Approvals,
  windows: Windows,
  keys: ApprovalKeys,
): void {
  const { prompt } = windows;
  const armKeys = (): void => keys.follow(prompt.isShown ? approvals.pending[0]?.id : undefined);
  approvals.changed.listen(() => {
    prompt.show(approvals.pending.length > 0 && !windows.main.isDestroyed());
    armKeys();
  });
  prompt.changed.listen(armKeys);
  keys.answered.listen(({ id, answer }) =>
    approvals.answer(id, answer === 'allow' ? 'once' : 'deny'),
  );
}
