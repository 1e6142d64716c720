import { expect, test } from 'vitest';
import { answererRig } from '../../../../support/answerer-rig.js';

const TEXT = 'Otters hold hands while they sleep, so that they do not drift apart. '.repeat(80);

/** Whether the second request still has the first question, after the server's count of that. */
async function keepsFirstTurn(promptTokens) {
  const settings = { contextTokens: 4096, answerApi: 'chat' };
  const { server, ask } = await answererRig({ flavour: 'chat', settings });
  const choices = [{ message: { role: 'assistant', content: 'Yes.' }, finish_reason: 'stop' }];
  server.script({ status: 200, body: { choices, usage: { prompt_tokens: promptTokens } } }, 'So.');
  // With no tools, so that the room does not depend on how long their list is.
  expect((await ask(`First. ${TEXT}`, { tools: [] })).reply).toBe('Yes.');
  expect((await ask(TEXT.slice(0, 2500), { tools: [] })).reply).toBe('So.');
  return JSON.stringify(server.requests[1].body).includes('First.');
}

test('leaves more room once the server has counted more tokens than were estimated', async () => {
  expect([await keepsFirstTurn(1300), await keepsFirstTurn(3000)]).toEqual([true, false]);
});
