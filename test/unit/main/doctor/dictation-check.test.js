import { expect, it } from 'vitest';
import { fail, ok, skipped, startChecks } from '../../../../src/main/doctor/check';
import { dictationCheck } from '../../../../src/main/doctor/dictation-check';

it.each([
  ['all is there', ok('Heard.'), {}, 'ok', /Heard. Your words can be typed/],
  ['the recognizer would bill', skipped('It bills.'), {}, 'ok', /not tried: It bills/],
  ['the recognizer is deaf', fail('Heard nothing.'), {}, 'fail', /Heard nothing/],
  ['there is no recognizer', undefined, {}, 'fail', /No model. Choose a recognizer/],
  ['this is Wayland', ok('Heard.'), { need: 'x11' }, 'warn', /cannot be typed.*Wayland/],
  ['apps are out of reach', ok('Heard.'), { fault: 'No X.' }, 'warn', /cannot be typed.*No X/],
])('judges dictation when %s', async (_, heard, { need, fault }, status, detail) => {
  const services = {
    desktopAccess: { lacks: () => need },
    frontApp: { prepare: async () => fault },
  };
  const check = dictationCheck(
    services,
    async () => heard ?? Promise.reject(new Error('No model')),
  );
  expect(await startChecks([check], String).whole).toEqual([
    { check: 'dictation', status, detail: expect.stringMatching(detail) },
  ]);
});
