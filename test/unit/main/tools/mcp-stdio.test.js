import { expect, it, onTestFinished, vi } from 'vitest';
import { StdioChannel } from '../../../../src/main/tools/sources/mcp/stdio-channel';
import { nodeServer } from '../../../support/mcp.js';
import { until } from '../../../support/time.js';

it('notices that a program has died while its child holds the pipes open', async () => {
  const script = `
    const args = ['-e', 'setTimeout(() => {}, 60_000)'];
    require('child_process').spawn(process.execPath, args, { stdio: 'inherit' });
    console.error('started');
    process.stdin.once('data', () => process.exit(1));`;
  const onLog = vi.fn();
  const channel = new StdioChannel(nodeServer('s', ['-e', script]), {}, onLog);
  onTestFinished(() => channel.close());
  const onclose = (channel.onclose = vi.fn());
  await channel.start();
  await until('the child', () => onLog.mock.calls.length > 0);
  await channel.noteFamily();
  await channel.send({ jsonrpc: '2.0', id: 1, method: 'ping' });
  await until('the end', () => onclose.mock.calls.length > 0);
  expect(onclose).toHaveBeenCalledOnce();
});
