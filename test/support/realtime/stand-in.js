import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onOwnClock } from '../own-clock.js';
import { join, synthesize } from '../speech.js';

const SERVER = path.join(import.meta.dirname, 'server.js');
export const KEY = 'sk-test-7f3a9c1e5b2d4f6a8c0e';

/** A test's handle on the Realtime stand-in: it writes the script, and reads what happened. */
export class StandIn {
  /** Events from the client, and to it, each as {event, at, call}. */
  received = [];
  sent = [];
  requests = [];
  calls = [];
  turns = [];
  #waiting = new Map();
  #count = 0;

  static async start() {
    const [command, ...args] = onOwnClock(process.execPath, SERVER, KEY);
    const child = spawn(command, args, {
      serialization: 'advanced',
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    const [{ port }] = await once(child, 'message');
    return new StandIn(child, `http://127.0.0.1:${port}`);
  }

  constructor(child, origin) {
    this.child = child;
    this.origin = origin;
    child.on('message', ({ list, entry, id, result }) => {
      if (list) this[list].push(entry.frames ? { ...entry, audio: join(entry.frames) } : entry);
      else this.#waiting.get(id)(result);
    });
  }

  /** The client's events of one type. */
  events(type) {
    return this.received.map(({ event }) => event).filter((event) => event.type === type);
  }

  /** The items that the client added, of one type. */
  items(type) {
    return this.events('conversation.item.create')
      .map(({ item }) => item)
      .filter((item) => item.type === type);
  }

  /** What it refused. A cancel that crossed with the end of its reply is nobody's fault. */
  get rejections() {
    return this.sent
      .filter(({ event }) => event.type === 'error')
      .map(({ event }) => event.error)
      .filter(({ code }) => code !== 'response_cancel_not_active');
  }

  /** oneWayMs, eventLagMs (on top, for events alone), connectMs, refusesSearch (quoting the headers), and for the next sessions tickMs, blocksMedia and refuse: {status, body}. */
  configure(options) {
    return this.#ask('configure', options);
  }

  /** Queues replies, as response.js describes them. */
  script(...replies) {
    const voiced = (reply) =>
      reply.say ? { ...reply, audio: reply.audio ?? synthesize(reply.say) } : reply;
    return this.#ask('script', replies.map(voiced));
  }

  /** It recognises nothing, so it is told what each turn says: {text, delayMs}. */
  transcribeAs(...transcripts) {
    return this.#ask('transcribeAs', transcripts);
  }

  /** All audio that has arrived since the last time, committed or not. */
  async takeAudio() {
    return join(await this.#ask('takeAudio'));
  }

  session() {
    return this.#ask('session');
  }

  drop() {
    return this.#ask('drop');
  }

  stop() {
    this.child.kill('SIGKILL');
  }

  #ask(command, value) {
    const id = ++this.#count;
    this.child.send({ id, command, value });
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }
}
