import wrtc from '@roamhq/wrtc';
import { now, until } from '../time.js';
import { hostFor, StrictSession } from './session.js';

const { RTCAudioSink, RTCAudioSource } = wrtc.nonstandard;
const RATE = 48_000;
const FRAME = RATE / 100;

/** The far end of one session, on real WebRTC. Audio and events are both delayed, in both directions. */
export class Peer {
  #connection = new wrtc.RTCPeerConnection({ iceServers: [] });
  #source = new RTCAudioSource();
  #playlist = [];
  #inFlight = { audio: [], events: [] };
  #closed = false;

  /** `world` has the settable `options`, the scripts, and `record` to tell the test. */
  constructor(config, world) {
    this.world = world;
    this.session = new StrictSession(config, {
      emit: (event) => {
        world.record('sent', { event });
        this.#travel(
          'events',
          () => this.channel.readyState === 'open' && this.channel.send(JSON.stringify(event)),
        );
      },
      close: () => this.close(),
      ...hostFor(world),
      onTurn: (frames) => world.record('turns', { frames }),
      play: ({ audio = new Int16Array(FRAME) }, onEnd) => this.#playlist.push({ audio, onEnd }),
      silence: () => (this.#playlist = []),
    });
  }

  async answer(sdp) {
    const connection = this.#connection;
    connection.ondatachannel = ({ channel }) => this.#attach(channel);
    connection.ontrack = ({ track }) => {
      this.sink = new RTCAudioSink(track);
      this.sink.ondata = ({ samples, sampleRate }) => {
        // Until the first packet, the sink gives filler at another rate.
        if (sampleRate !== RATE) return;
        const frame = samples.slice();
        this.#travel('audio', () => {
          this.world.audio.push(frame);
          this.session.hear(frame);
        });
      };
    };
    await connection.setRemoteDescription({ type: 'offer', sdp });
    connection.addTrack(this.#source.createTrack(), new wrtc.MediaStream());
    await connection.setLocalDescription(await connection.createAnswer());
    // The service does not trickle, so its answer has to carry a candidate. Chromium takes no ::1.
    await until('an IPv4 candidate', () =>
      / udp \d+ [\d.]+ /.test(connection.localDescription.sdp),
    );
    this.#startClock();
    return connection.localDescription.sdp;
  }

  close() {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.clock);
    this.sink?.stop();
    this.#connection.close();
  }

  #attach(channel) {
    if (channel.label !== 'oai-events') return;
    this.channel = channel;
    channel.onmessage = ({ data }) =>
      this.#travel('events', (at) => {
        this.world.record('received', { at, event: JSON.parse(data) });
        this.session.receive(data);
      });
    this.session.start();
  }

  #travel(lane, arrive) {
    const { oneWayMs, eventLagMs } = this.world.options;
    this.#inFlight[lane].push({
      due: now() + oneWayMs + (lane === 'events' ? eventLagMs : 0),
      arrive,
    });
  }

  #startClock() {
    let nextFrameAt = now();
    this.clock = setInterval(() => {
      for (; nextFrameAt <= now(); nextFrameAt += 10) {
        const samples = this.#nextFrame();
        this.#travel('audio', () => this.#source.onData({ samples, sampleRate: RATE }));
      }
      for (const lane of Object.values(this.#inFlight)) {
        while (!this.#closed && lane[0]?.due <= now()) {
          const { arrive, due } = lane.shift();
          arrive(due);
        }
      }
    }, this.world.options.tickMs);
  }

  #nextFrame() {
    const frame = new Int16Array(FRAME);
    const [playing] = this.#playlist;
    if (!playing) return frame;
    frame.set(playing.audio.subarray(0, FRAME));
    playing.audio = playing.audio.subarray(FRAME);
    if (playing.audio.length > 0) return frame;
    this.#playlist.shift();
    if (this.#playlist.length === 0) playing.onEnd();
    return frame;
  }
}
