import { PassThrough } from 'node:stream';
import { expect, it, onTestFinished, vi } from 'vitest';
import { confirm } from '../../../../src/main/cli/terminal';

const keyboard = new PassThrough();
vi.mock('../../../../src/main/platform/standard-input', () => ({
  openStandardInput: () => ({ stream: keyboard, isTerminal: true }),
}));

it('takes one answer for each question that waits, and no for the rest once input ends', async () => {
  let shown = '';
  const screen = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    shown += text;
    return true;
  });
  onTestFinished(() => screen.mockRestore());
  const answers = Promise.all(['One?', 'Two?', 'Three?', 'Four?'].map(confirm));
  await expect.poll(() => shown).toContain('One?');
  keyboard.write('y\n');
  await expect.poll(() => shown).toContain('Two?');
  keyboard.write('n\n');
  await expect.poll(() => shown).toContain('Three?');
  keyboard.end();
  expect(await answers).toEqual([true, false, false, false]);
});
