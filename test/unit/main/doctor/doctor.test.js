import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ok, startChecks } from '../../../../src/main/doctor/check';
import { tryConnection } from '../../../../src/main/doctor/connection-check';
import { judgeHotkey, soundChecks } from '../../../../src/main/doctor/desktop-checks';
import { keychainCheck, runtimeCheck } from '../../../../src/main/doctor/system-checks';
import { problem, ProblemError } from '../../../../src/shared/problems';

const never = () => new Promise(() => undefined);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const runChecks = (checks, redact) => startChecks(checks, redact).whole;

async function settled(work) {
  await vi.runAllTimersAsync();
  return work;
}
const run = (...checks) =>
  settled(runChecks(checks, (text) => text.replace('hunter22', '[secret]')));

it('gives a row for a check that throws or hangs, with the way out and no secret', async () => {
  const check = (name, work) => ({ name, run: work, advice: 'Mend it.', limitMs: 2000 });
  const throwing = (error) => () => Promise.reject(error);
  expect(
    await run(
      check('hangs', never),
      check('throws', throwing(new Error('hunter22 is wrong.'))),
      check(
        'explains',
        throwing(new ProblemError(problem('no-quota', 'Over quota for sk-ab***cd.'))),
      ),
      check('address', () => ok('At https://me:pw@host/v1?token=abc (it works).')),
    ),
  ).toEqual([
    { check: 'hangs', status: 'fail', detail: 'There was no answer within 2 seconds. Mend it.' },
    { check: 'throws', status: 'fail', detail: '[secret] is wrong. Mend it.' },
    {
      check: 'explains',
      status: 'fail',
      detail: expect.stringContaining('(Over quota for [key]). Add credit'),
    },
    { check: 'address', status: 'ok', detail: 'At https://host/v1 (it works).' },
  ]);
});

it('warns of an old runtime only', async () => {
  const findings = await run(runtimeCheck('33.2.1'), runtimeCheck('45.8.1'));
  expect(findings.map(({ status }) => status)).toEqual(['warn', 'ok']);
});

it.each([
  ['keeps it whole', (secret) => secret, 'ok'],
  ['cuts it short', (secret) => secret.slice(0, 2560), 'fail'],
])('leaves nothing in a keychain that %s', async (_name, kept, status) => {
  const entries = new Map();
  const keychain = {
    set: async (account, secret) => void entries.set(account, kept(secret)),
    get: async (account) => entries.get(account),
    remove: async (account) => void entries.delete(account),
  };
  expect([await run(keychainCheck(keychain)), entries.size]).toMatchObject([[{ status }], 0]);
});

it.each([
  [{ name: 'Yeti', isChosen: true, peak: 0.1 }, 'ok', '-20 dBFS'],
  [{ name: 'Yeti', isChosen: true, peak: 0 }, 'warn', 'only silence'],
  [{ name: 'Built-in', isChosen: false, peak: 0.1 }, 'warn', '“Yeti” is not plugged in'],
  [{ problem: problem('microphone-denied') }, 'fail', 'privacy settings'],
])('judges a microphone that gives %j', async (trial, status, words) => {
  const probes = { microphone: async () => trial };
  const [microphone] = soundChecks({ microphone: 'Yeti' }, probes);
  expect(await run(microphone)).toMatchObject([{ status, detail: expect.stringContaining(words) }]);
});

it('names the app that macOS has yet to allow', () => {
  const status = { support: 'hold', backEnd: 'hook', caps: ['F9'], permissionHolder: 'iTerm' };
  expect(judgeHotkey({ ...status, missingPermissions: {} }).status).toBe('ok');
  expect(judgeHotkey({ ...status, missingPermissions: { microphone: 'denied' } })).toEqual({
    status: 'warn',
    detail: expect.stringContaining('Allow iTerm under Privacy & Security: microphone'),
  });
});

describe('the connection', () => {
  const SOCKETS = {
    open: { message: '{"type": "session.created"}' },
    refused: {
      message: '{"type": "error", "error": {"code": "model_not_found", "message": "No such."}}',
    },
    silent: undefined,
  };

  it.each([
    ['open', 'open', 'webrtc', 'ok', 'both get through'],
    ['open', 'blocked', 'webrtc', 'warn', 'Only the WebSocket'],
    ['open', 'blocked', 'websocket', 'ok', 'Only the WebSocket'],
    ['silent', 'open', 'webrtc', 'ok', 'Only WebRTC'],
    ['silent', 'open', 'websocket', 'fail', 'choose WebRTC'],
    ['refused', 'blocked', 'websocket', 'fail', '(No such)'],
    ['silent', 'untried', 'webrtc', 'fail', 'no answer'],
    ['open', 'untried', 'webrtc', 'ok', 'no display'],
  ])(
    'with the socket %s and media %s, set to %s, is %s',
    async (socket, media, transport, status, words) => {
      const open = new Set();
      const hangUp = async (id) => void open.delete(id);
      const transports = {
        sockets: {
          hangUp,
          open: async (id, report) => open.add(id) && SOCKETS[socket] && report(SOCKETS[socket]),
        },
        webRtc: { hangUp, place: async (id) => open.add(id) && { ok: true, sdp: 'v=0' } },
        probes:
          media === 'untried'
            ? undefined
            : { offer: async () => 'v=0', connect: media === 'open' ? async () => true : never },
      };
      const verdict = await settled(tryConnection(transports, transport));
      expect([verdict, open.size]).toEqual([{ status, detail: expect.stringContaining(words) }, 0]);
    },
  );
});

it.each(['wss', 'socks5'])('hides the password and the query of a %s address', async (scheme) => {
  const check = { name: 'address', run: () => ok(`At ${scheme}://me:pw@host/v1?key=abc`) };
  expect(await run(check)).toMatchObject([{ detail: `At ${scheme}://host/v1` }]);
});

async function afterTenSeconds(work) {
  await vi.advanceTimersByTimeAsync(10_000);
  return Promise.race([work, 'still waiting']);
}

it('answers within ten seconds whatever hangs, and gives a slow check’s verdict later', async () => {
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 20_000, ok('At last.')));
  const checks = Object.entries({ quick: () => ok('Fine.'), slowly, never });
  const { early, whole } = startChecks(
    checks.map(([name, work]) => ({ name, run: work, advice: 'Mend it.' })),
    String,
  );
  const slow = { status: 'warn', detail: expect.stringMatching(/^It is slow.*Mend it\.$/) };
  expect(await afterTenSeconds(early)).toMatchObject([{ status: 'ok' }, slow, slow]);
  expect((await settled(whole)).map(({ status }) => status)).toEqual(['ok', 'ok', 'fail']);
});

it.each([
  ['never opens', never],
  ['throws', () => Promise.reject(new Error('No reader.'))],
])('tries the speakers within ten seconds when the microphone %s', async (_name, microphone) => {
  const probes = { microphone, speakers: async () => ({ name: 'Desk', isChosen: true }) };
  const findings = runChecks(soundChecks({}, probes), String);
  expect(await afterTenSeconds(findings)).toMatchObject([{ status: 'fail' }, { status: 'ok' }]);
});

it('gives up on a slow service with blocked media within ten seconds', async () => {
  const slowly = (value) => new Promise((resolve) => setTimeout(resolve, 6000, value));
  const hangUp = async () => undefined;
  const transports = {
    sockets: { hangUp, open: never },
    webRtc: { hangUp, place: () => slowly({ ok: true, sdp: 'v=0' }) },
    probes: { offer: async () => 'v=0', connect: never },
  };
  const verdict = tryConnection(transports, 'webrtc');
  expect(await afterTenSeconds(verdict)).toMatchObject({ status: 'fail' });
});
