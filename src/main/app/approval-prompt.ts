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
  const follow = (): void => {
    const [first] = approvals.pending;
    prompt.show(first !== undefined && !windows.main.isDestroyed());
    keys.follow(prompt.isShown ? first?.id : undefined);
  };
  approvals.changed.listen(follow);
  prompt.appeared.listen(follow);
  keys.answered.listen(({ id, answer }) =>
    approvals.answer(id, answer === 'allow' ? 'once' : 'deny'),
  );
}
