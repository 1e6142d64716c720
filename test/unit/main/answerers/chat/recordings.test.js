import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { answererRig } from '../../../../support/answerer-rig.js';

const FOLDER = path.resolve(import.meta.dirname, '../../../../../../shared/data/chat-completions');
const files = existsSync(FOLDER)
  ? readdirSync(FOLDER).filter((name) => name.endsWith('.json'))
  : [];
if (files.length === 0)
  test.skip(`replays real replies (skipped: there is no ${FOLDER})`, () => {});

describe.skipIf(files.length === 0).each([
  ['whole', Infinity],
  ['seven bytes at a time', 7],
])('a real server’s reply, read %s', (_how, size) => {
  test.each(files)('%s', async (file) => {
    const recorded = JSON.parse(readFileSync(path.join(FOLDER, file), 'utf8'));
    const { status, contentType, body, expect: expected } = recorded;
    const settings = { answerApi: 'chat', answerModel: 'recorded' };
    const { services, ask } = await answererRig({ flavour: 'chat', settings });
    const bytes = Buffer.from(body);
    services.transport = async () => {
      const pieces = [];
      for (let at = 0; at < bytes.length; at += size) pieces.push(bytes.subarray(at, at + size));
      const headers = { 'content-type': contentType };
      return new Response(ReadableStream.from(pieces), { status, headers });
    };
    const calls = [];
    const { reply, problem, counts } = await ask('Hello', {
      runTools: async (made) => (calls.push(...made), made.map(() => ({ output: '' }))),
    });

    if (expected.error) {
      expect([reply, calls]).toEqual(['', []]);
      expect(problem.detail).toMatch(/did not match schema|does not exist|rate-limited upstream/);
      return;
    }
    // Sayso's own words for a reply that ran out of tokens are no part of the recording.
    const text = reply.replace('The model’s answer was cut off before it was finished.', '');
    expect({ problem, text: text.trim(), calls }).toEqual(expected);
    expect(counts[0].textOut).toBeGreaterThan(0);
  });
});
