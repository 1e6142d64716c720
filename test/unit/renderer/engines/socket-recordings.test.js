// Replays WebSocket sessions recorded from real services. They are not ours to ship: see docs/testing.md.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ROOT } from '../../../../scripts/setup/process.js';
import { planSession } from '../../../../src/main/realtime/session-plan';
import { Transcript } from '../../../../src/renderer/conversation/transcript';
import { RealtimeEngine } from '../../../../src/renderer/engines/realtime/realtime-engine';
import { SocketConnection } from '../../../../src/renderer/engines/realtime/socket-connection';
import { wordsOf } from '../../../../src/shared/conversation/entries';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';
import { ClockPlayer } from '../../../support/clock-player.js';
import { StrictSession } from '../../../support/realtime/session.js';

const FOLDER = path.join(ROOT, '..', 'shared', 'data', 'realtime-websocket');
const isAbsent = !existsSync(FOLDER);
if (isAbsent) console.warn(`Skipped the replay of recordings: there is no ${FOLDER}`);

const linesOf = (name) =>
  readFileSync(path.join(FOLDER, `${name}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The recordings keep only the size of their audio. */
function withAudio({ event, audioBytes }) {
  const field = 'audio' in event ? 'audio' : 'delta';
  return audioBytes ? { ...event, [field]: Buffer.alloc(audioBytes).toString('base64') } : event;
}

/** The engine does what the recorded client did, in its own way, and hears what that client heard. */
async function replay(name) {
  const lines = linesOf(name);
  const seen = { sent: [], problems: [], runs: [], spoke: false, transcript: new Transcript() };
  let push, after, activity;
  const bridge = {
    onSocket: (follow) => ((push = follow), () => {}),
    openSocket: (id) => (seen.id = id),
    sendOnSocket: ({ message }) => seen.sent.push({ ...JSON.parse(message), after }),
    hangUp() {},
  };
  const engine = new RealtimeEngine({
    plan: planSession(DEFAULT_SETTINGS, [], 0),
    transports: {
      open: (listener) =>
        new SocketConnection({ bridge, player: new ClockPlayer(), log() {} }, listener),
    },
    tools: {
      describe() {},
      cancel() {},
      run: async (call) => (seen.runs.push(call), { status: 'done', output: 'Sunny.' }),
    },
    transcript: seen.transcript,
    setMuted() {},
    count() {},
  });
  engine.reports.listen((report) => {
    if (report.problem) seen.problems.push(report.problem);
    activity = report.activity ?? activity;
    seen.spoke ||= activity.speaking;
  });
  const receive = (event) => push({ id: seen.id, message: JSON.stringify(event) });
  engine.connect();
  // Two of them start in mid-session.
  if (lines[0].event.type !== 'session.created') receive({ type: 'session.created' });
  if (lines[0].event.response_id)
    receive({ type: 'response.created', response: { id: lines[0].event.response_id } });

  for (const [index, line] of lines.entries()) {
    await vi.advanceTimersByTimeAsync(line.t - lines[index - 1]?.t || 0);
    const { type, item } = line.event;
    if (line.direction === 'received') {
      after = type;
      receive(withAudio(line));
    } else if (type === 'input_audio_buffer.commit') engine.commit();
    else if (type === 'response.cancel') engine.cancel();
    else if (item?.role === 'user') engine.send([{ type: 'text', text: item.content[0].text }]);
  }
  await vi.advanceTimersByTimeAsync(30_000);
  expect(seen.problems).toEqual([]);
  expect(activity).toMatchObject({ hearing: false, thinking: false, speaking: false });
  return { ...seen, ofType: (type) => seen.sent.filter((event) => event.type === type) };
}

describe.skipIf(isAbsent)('a real service’s socket', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it.each(['openai-manual-commit', 'xai-spoken-turn'])(
    '%s is one question with one spoken answer',
    async (name) => {
      const { transcript, spoke, ofType } = await replay(name);
      const said = transcript.entries.filter((entry) => wordsOf(entry) !== '');
      expect([said.map(({ kind }) => kind), spoke]).toEqual([['user', 'assistant'], true]);
      expect(ofType('response.create')).toHaveLength(1);
    },
  );

  it('xai-tool-round runs its call once, and asks for one more reply', async () => {
    const { runs, ofType } = await replay('xai-tool-round');
    expect([runs.length, ofType('response.create').length]).toEqual([1, 2]);
  });

  it.each([
    ['openai-cancel-truncate-too-early', 3507 - 2006],
    ['openai-cancel-then-truncate', 11_744 - 11_640],
  ])(
    '%s is cut to the %i ms that were played, once the response is done',
    async (name, playedMs) => {
      const { ofType } = await replay(name);
      expect(ofType('conversation.item.truncate')).toMatchObject([
        { audio_end_ms: playedMs, after: 'response.done' },
      ]);
      expect(ofType('output_audio_buffer.clear')).toEqual([]);
    },
  );

  it('openai-truncate-after-done raises no banner for its refusals', async () => {
    expect(
      (await replay('openai-truncate-after-done')).ofType('conversation.item.truncate'),
    ).toEqual([]);
  });

  it('the stand-in refuses every event that the service refused', () => {
    const lines = linesOf('openai-errors');
    const codes = [];
    const session = new StrictSession(
      {},
      { isSocket: true, emit: ({ error }) => error && codes.push(error.code) },
    );
    session.config.audio.input.turn_detection = null;
    const recorded = [];
    for (const [index, line] of lines.entries()) {
      if (line.direction !== 'sent' || line.event.type === 'session.update') continue;
      codes.length = 0;
      session.receive(JSON.stringify(withAudio(line)));
      const refusal = lines[index + 1]?.event.error;
      recorded.push(refusal?.code);
      expect(codes, line.event.event_id).toEqual(refusal ? [refusal.code] : []);
    }
    expect(recorded.filter(Boolean)).toHaveLength(12);
  });
});
