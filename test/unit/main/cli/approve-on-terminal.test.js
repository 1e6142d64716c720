import { expect, test, vi } from 'vitest';
import { approveOnTerminal } from '../../../../src/main/cli/tools';

const confirm = vi.hoisted(() => vi.fn(async () => true));
vi.mock('../../../../src/main/cli/terminal', async (original) => ({
  ...(await original()),
  confirm,
}));

test('the question shows characters that a terminal would not draw', async () => {
  await approveOnTerminal(false)({ name: 'memory', arguments: '"tea\u{e0041}\u200b"' });
  expect(confirm).toHaveBeenCalledWith('memory\n"tea\\u{e0041}\\u{200b}"\nRun it?');
});
