// The real Realtime engine against the strict session, with no Electron and no WebRTC.
import { planSession } from '../../src/main/realtime/session-plan';
import { RealtimeEngine } from '../../src/renderer/engines/realtime/realtime-engine';
import { failure } from '../../src/shared/tools/tool-call';
import { DeskRig } from './desk-rig.js';
import { StrictSession } from './realtime/session.js';

const ONE_WAY_MS = 30;
const CONNECT_MS = 200;

export class Rig extends DeskRig {
  /** Set by the test. */
  replies = [];
  toolOptions = {};
  connectMs = CONNECT_MS;
  connectFailure;
  /** Seen by the test. */
  received = [];
  logged = [];
  levelsSent = new Set();
  errors = [];
  turns = [];
  calls = [];
  toolRuns = [];
  usages = [];
  muted = false;

  constructor(settings = {}) {
    super(settings);
    const engine = new RealtimeEngine({
      plan: this.#plan,
      open: (listener) => this.#open(listener),
      tools: {
        describe: (name) => this.toolOptions[name],
        run: (call) => new Promise((end) => this.toolRuns.push({ ...call, end })),
        cancel: (id) =>
          this.toolRuns.find((run) => run.id === id)?.end(failure('cancelled', 'Cancelled.')),
      },
      transcript: this.transcript,
      setMuted: (muted) => (this.muted = muted),
      log: (direction, event) => direction === 'received' && this.logged.push(event),
      count: (usage) => this.usages.push(usage),
    });
    this.start(engine, 4);
  }

  count(type) {
    return this.received.filter((event) => event.type === type).length;
  }

  items(type) {
    return this.received.flatMap(({ item }) => (item?.type === type ? [item] : []));
  }

  finishTool(index, output = 'done') {
    this.toolRuns[index].end({
      status: 'done',
      result: output,
      output,
      truncated: false,
      durationMs: 1,
    });
  }

  change(settings) {
    Object.assign(this.settings, settings);
    this.conversation.setMode(this.settings.talkMode);
    this.engine.configure(this.#plan);
  }

  get #plan() {
    return planSession(this.settings, [], 0);
  }

  onOutput(block) {
    this.levelsSent.add(Math.round(block[0] * 10));
    const call = this.calls.at(-1);
    call?.carry(() =>
      call.session.hear(Int16Array.from(block, (sample) => Math.round(sample * 10_000))),
    );
  }

  #open(listener) {
    let isUp = true;
    let playback;
    /** The ids of this call's function calls, and of the outputs it was sent. */
    const [completed, answered] = [[], []];
    const carry = (arrive) => setTimeout(() => isUp && arrive(), ONE_WAY_MS);
    const drop = (problem) => {
      if (isUp) listener.onEnd(problem);
      isUp = false;
    };
    const deliver = (event) => carry(() => listener.onMessage(JSON.stringify(event)));
    const session = new StrictSession(this.#plan.session, {
      emit: (event) => {
        if (event.error && event.error.code !== 'response_cancel_not_active')
          this.errors.push(event.error);
        if (event.type === 'response.output_item.done' && event.item.status === 'completed') {
          if (event.item.call_id) completed.push(event.item.call_id);
        }
        deliver(event);
      },
      close: drop,
      nextReply: () => this.replies.shift() ?? { say: 'Okay.' },
      nextTranscript: () => ({ text: '(speech)' }),
      onTurn: (frames) => this.turns.push(frames.map(([level]) => level / 1000).filter(Boolean)),
      play: ({ playMs = 500 }, onEnd) => {
        clearTimeout(playback);
        playback = setTimeout(onEnd, playMs);
      },
      silence: () => clearTimeout(playback),
    });
    this.calls.push({ session, carry, drop, deliver, completed, answered });
    setTimeout(
      () => (this.connectFailure ? drop(this.connectFailure) : session.start()),
      this.connectMs,
    );

    return {
      configured: true,
      close: () => (isUp = false),
      send: (message) =>
        carry(() => {
          const event = JSON.parse(message);
          this.received.push(event);
          if (event.item?.call_id) answered.push(event.item.call_id);
          session.receive(message);
        }),
    };
  }
}

/** What `Rig.turns` holds for these words, each said for the usual 300 ms. */
export const spoken = (...words) => words.flatMap((word) => Array(30).fill(word));
