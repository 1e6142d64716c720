import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { addressOf, NOT_RUNNING, refusalOf } from '../../../../src/main/api/control-client';
import { scratchFolder } from '../../../support/services-rig.js';

it('tells an app that does not answer from one that is not running', async () => {
  const profile = scratchFolder();
  expect(await refusalOf(profile, { type: 'reload' })).toBe(NOT_RUNNING);

  const silent = createServer((socket) => socket.on('error', () => undefined).resume());
  onTestFinished(() => void silent.close());
  await once(silent.listen(addressOf(profile)), 'listening');
  expect(await refusalOf(profile, { type: 'reload' })).toContain('running, but did not answer');
});
