// The real Realtime engine against the strict session, with no Electron and no WebRTC.
import { planSession } from '../../src/main/realtime/session-plan';
import { RealtimeEngine } from '../../src/renderer/engines/realtime/realtime-engine';
import { SocketConnection } from '../../src/renderer/engines/realtime/socket-connection';
import { Transports } from '../../src/renderer/engines/realtime/transports';
import { MEDIA_TIMEOUT_MS } from '../../src/shared/limits';
import { failure } from '../../src/shared/tools/tool-call';
import { ClockPlayer } from './clock-player.js';
import { DeskRig, wordsIn } from './desk-rig.js';
import { StrictSession } from './realtime/session.js';

const ONE_WAY_MS = 30;
const CONNECT_MS = 200;

export class Rig extends DeskRig {
  /** Set by the test. */
  replies = [];
  toolOptions = {};
  connectMs = CONNECT_MS;
  connectFailure;
  socketFailure;
  blocksMedia = false;
  /** Seen by the test. */
  received = [];
  logged = [];
  levelsSent = new Set();
  errors = [];
  turns = [];
  /** The same turns, with a 0 for each block of quiet. */
  frames = [];
  calls = [];
  toolRuns = [];
  usages = [];
  muted = false;

  constructor(settings = {}) {
    super(settings);
    const engine = new RealtimeEngine({
      plan: this.#plan,
      transports: new Transports({
        settings: () => this.settings,
        webRtc: (listener, onBlocked) => this.#openWebRtc(listener, onBlocked),
        socket: (listener) => this.#openSocket(listener),
      }),
      tools: {
        describe: (name) => this.toolOptions[name],
        run: (call) => new Promise((end) => this.toolRuns.push({ ...call, end })),
        cancel: (id) =>
          this.toolRuns.find((run) => run.id === id)?.end(failure('cancelled', 'Cancelled.')),
      },
      transcript: this.transcript,
      setMuted: (muted) => (this.muted = muted),
      count: (usage) => this.usages.push(usage),
    });
    this.start(engine);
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

  onTrack(samples) {
    const [word] = wordsIn(samples);
    this.levelsSent.add(word);
    const session = this.calls.at(-1);
    if (session?.isSocket || this.blocksMedia) return;
    session?.carry(() => session.session.hear(new Int16Array(4).fill(word * 1000)));
  }

  /** The service's side of one session. */
  #serve({ isSocket, onEvent, onEnd }) {
    let isUp = true;
    let playback;
    /** The ids of this session's function calls, and of the outputs it was sent. */
    const [completed, answered] = [[], []];
    const carry = (arrive) => setTimeout(() => isUp && arrive(), ONE_WAY_MS);
    const drop = (problem) => {
      if (isUp) onEnd(problem);
      isUp = false;
    };
    const deliver = (event) => carry(() => onEvent(structuredClone(event)));
    const config = isSocket ? { model: this.settings.model } : this.#plan.session;
    const session = new StrictSession(config, {
      isSocket,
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
      onTurn: (frames) => {
        const words = frames.map(([level]) => Math.round(level / (isSocket ? 3277 : 1000)));
        this.frames.push(words);
        this.turns.push(words.filter(Boolean));
        if (isSocket) for (const word of words) this.levelsSent.add(word);
      },
      play: ({ playMs = 500 }, onPlayed) => {
        clearTimeout(playback);
        playback = setTimeout(onPlayed, playMs);
      },
      silence: () => clearTimeout(playback),
    });
    this.calls.push({ isSocket, session, carry, drop, deliver, completed, answered });
    const failure = () => this.connectFailure ?? (isSocket ? this.socketFailure : undefined);
    if (isSocket || !this.blocksMedia) {
      setTimeout(() => (failure() ? drop(failure()) : session.start()), this.connectMs);
    }

    return {
      close: () => (isUp = false),
      send: (message) =>
        carry(() => {
          const event = JSON.parse(message);
          if (event.type !== 'input_audio_buffer.append') this.received.push(event);
          if (event.item?.call_id) answered.push(event.item.call_id);
          session.receive(message);
        }),
    };
  }

  #openWebRtc(listener, onBlocked) {
    const { close, send } = this.#serve({
      ...listener,
      onEvent: (event) => {
        this.logged.push(event);
        listener.onEvent(event);
      },
    });
    if (this.blocksMedia) setTimeout(onBlocked, this.connectMs + MEDIA_TIMEOUT_MS);
    return {
      configured: true,
      intake: 'track',
      close,
      send: (event) => void send(JSON.stringify(event)),
    };
  }

  /** The real connection, with a pretend main and player. */
  #openSocket(listener) {
    let [push, service] = [];
    const bridge = {
      onSocket: (follow) => ((push = follow), () => {}),
      openSocket: (id) => {
        service = this.#serve({
          isSocket: true,
          onEvent: (event) => push({ id, message: JSON.stringify(event) }),
          onEnd: (problem) => push({ id, problem }),
        });
      },
      sendOnSocket: ({ message }) => service.send(message),
      hangUp: () => service.close(),
    };
    this.player = new ClockPlayer();
    return new SocketConnection({ bridge, player: this.player, log() {} }, listener);
  }
}

/** What `Rig.turns` holds for these words, each said for the usual 300 ms. */
export const spoken = (...words) => words.flatMap((word) => Array(30).fill(word));
