import { now } from '../time.js';
import { hostFor, StrictSession } from './session.js';

/** The far end of one session on a WebSocket. Messages are delayed in both directions. */
export class SocketPeer {
  #inFlight = [];

  constructor(socket, model, world) {
    this.socket = socket;
    this.world = world;
    this.session = new StrictSession(
      { model },
      {
        ...hostFor(world),
        isSocket: true,
        emit: (event) => {
          world.record('sent', { event });
          this.#travel(() => socket.send(JSON.stringify(event)));
        },
        close: () => this.close(),
        onTurn: (frames) => world.record('turns', { frames: frames.map(at48kHz) }),
      },
    );
    socket.on('message', (data, isBinary) =>
      this.#travel((at) => {
        if (isBinary) return this.session.receive('binary');
        const event = JSON.parse(data);
        world.record('received', { at, event });
        if (event.audio)
          world.audio.push(
            new Int16Array(new Uint8Array(Buffer.from(event.audio, 'base64')).buffer),
          );
        this.session.receive(String(data));
      }),
    );
    this.session.start();
  }

  close() {
    this.socket.terminate();
  }

  /** Through a queue, since timers that end together may not keep their order. */
  #travel(arrive) {
    const { oneWayMs, eventLagMs } = this.world.options;
    const due = now() + oneWayMs + eventLagMs;
    this.#inFlight.push(() => arrive(due));
    setTimeout(() => this.#inFlight.shift()(), oneWayMs + eventLagMs);
  }
}

/** The rate of all other test sound. */
function at48kHz(frame) {
  return Int16Array.from({ length: frame.length * 2 }, (_, at) => {
    const [before, after] = [frame[at >> 1], frame[(at + 1) >> 1]];
    return (before + (after ?? before)) / 2;
  });
}
