import { randomUUID } from 'node:crypto';

/**
 * A Turn for an answerer, whose calls go through the real runner of `toolbox`. It keeps what was
 * said, run, logged and counted. `prompt` is a Prompt, or the user's words.
 */
export function turnRig({ registry, runner }, prompt, overrides) {
  const controller = new AbortController();
  const userWords = typeof prompt === 'string' ? prompt : undefined;
  const turn = {
    reply: '',
    calls: [],
    events: [],
    notes: [],
    counts: [],
    interrupt: () => controller.abort(),
    prompt:
      typeof prompt === 'string'
        ? { kind: 'user', parts: [{ type: 'text', text: prompt }] }
        : prompt,
    tools: registry.list(),
    signal: controller.signal,
    say: (text) => void (turn.reply += text),
    note: (_label, text) => void turn.notes.push(text),
    log: (event) => void turn.events.push(event),
    count: (model, tokens) => void turn.counts.push({ model, ...tokens }),
    runTools: (calls) =>
      Promise.all(
        calls.map(async (call) => {
          turn.calls.push(call);
          const outcome = await runner.run({ id: randomUUID(), userWords, ...call });
          return { output: outcome.output, outcome, wantsReply: true };
        }),
      ),
  };
  return Object.assign(turn, overrides);
}
