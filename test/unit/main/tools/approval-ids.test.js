import { expect, it } from 'vitest';
import { Approvals } from '../../../../src/main/tools/approvals';

const call = (room) => ({ id: 'call_0', name: 'lights', arguments: room });

it('never swaps the call on screen for another that has its id', async () => {
  const approvals = new Approvals(() => undefined);
  const { signal } = new AbortController();
  const first = approvals.ask(call('hall'), signal);
  const second = approvals.ask(call('attic'), signal).catch(({ message }) => message);
  expect(approvals.pending).toEqual([call('hall')]);
  approvals.answer('call_0', 'once');
  expect([await first, await second]).toEqual([undefined, expect.stringContaining('same id')]);
});

it('keeps asking about a call when an earlier one with its id is stopped', async () => {
  const approvals = new Approvals(() => undefined);
  const earlier = new AbortController();
  void approvals.ask(call('hall'), earlier.signal);
  approvals.answer('call_0', 'once');
  const later = approvals.ask(call('attic'), new AbortController().signal);
  earlier.abort();
  expect(approvals.pending).toEqual([call('attic')]);
  approvals.answer('call_0', 'once');
  await later;
});
