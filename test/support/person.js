import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { onOwnClock } from './own-clock.js';
import { usersOf } from './sound-devices.js';
import { durationMs, isAudible, join, RATE, SAMPLES_PER_MS } from './speech.js';
import { now, until } from './time.js';

const PCM = ['--raw', '--format=s16le', `--rate=${RATE}`, '--channels=1'];
const HOTKEY = 'ctrl+shift+space';
const OTHER_WINDOW = 'Event Tester';

function spawnOnOwnClock(program, args) {
  const [command, ...rest] = onOwnClock(program, ...args);
  return spawn(command, rest);
}

/** The sound server takes all of it ahead. Fed as it plays, a busy machine would put holes in the voice. */
function play(audio) {
  const player = spawnOnOwnClock('pacat', [...PCM, '--latency-msec=20000', '--device=mouth']);
  player.stdin.end(Buffer.from(audio.buffer, audio.byteOffset, audio.byteLength));
  return player;
}

/** Records a sound device, and knows when each sound was on it. */
export class Recorder {
  #chunks = [];

  constructor(device, latencyMs = 5) {
    this.process = spawnOnOwnClock('parec', [
      ...PCM,
      `--latency-msec=${latencyMs}`,
      `--device=${device}`,
    ]);
    let odd = Buffer.alloc(0);
    this.process.stdout.on('data', (data) => {
      const bytes = Buffer.concat([odd, data]);
      odd = bytes.subarray(bytes.length & ~1);
      const audio = new Int16Array(new Uint8Array(bytes.subarray(0, bytes.length & ~1)).buffer);
      this.#chunks.push({ audio, at: now() });
    });
  }

  /** When the newest samples came. */
  get recordedUntil() {
    return this.#chunks.at(-1)?.at ?? 0;
  }

  since(time) {
    return join(this.#after(time).map(({ audio }) => audio));
  }

  firstSoundAfter(time) {
    const chunk = this.#after(time).find(({ audio }) => audio.some(isAudible));
    return chunk && timeOf(chunk, chunk.audio.findIndex(isAudible));
  }

  lastSoundAfter(time) {
    const chunk = this.#after(time).findLast(({ audio }) => audio.some(isAudible));
    return chunk && timeOf(chunk, chunk.audio.findLastIndex(isAudible));
  }

  /** Waits for `quietMs` of recorded silence, counted from `time` at the earliest. */
  async quiet(time, quietMs) {
    await until(
      'silence',
      () => this.recordedUntil - (this.lastSoundAfter(time) ?? time) > quietMs,
    );
  }

  #after(time) {
    return this.#chunks.slice(this.#chunks.findLastIndex(({ at }) => at <= time) + 1);
  }
}

const timeOf = ({ audio, at }, index) => at - (audio.length - index) / SAMPLES_PER_MS;

/** Someone at the desktop: real key presses, a voice at the microphone, an ear at the speakers. */
export class Person {
  // Kept running, so that a key is not late by a program's start-up.
  #keyboard = spawn('xdotool', ['-']);
  #otherApp;
  /** The key presses that the other app received. */
  otherAppKeys = [];

  constructor(latencyMs) {
    this.ear = new Recorder('speakers.monitor', latencyMs);
    /** What is at the microphone. */
    this.room = new Recorder('mouth.monitor', latencyMs);
  }

  static async arrive(latencyMs) {
    const person = new Person(latencyMs);
    await until('the recorders', () => person.ear.recordedUntil && person.room.recordedUntil);
    return person;
  }

  press(keys = HOTKEY) {
    return this.#key('keydown', keys);
  }

  release(keys = HOTKEY) {
    return this.#key('keyup', keys);
  }

  tap(keys = HOTKEY) {
    return this.#key('key', keys);
  }

  /** Resolves once the first sound is at the microphone, with that time and the time of the last. */
  async startSaying({ audio }) {
    const asked = now();
    play(audio);
    const start = await until('the voice', () => this.room.firstSoundAfter(asked));
    return { start, end: start + durationMs(audio.subarray(audio.findIndex(isAudible))) };
  }

  /** Speaks, and then is quiet for a moment. */
  async say(speech) {
    const { end } = await this.startSaying(speech);
    await sleep(end - now());
    await this.room.quiet(end - 100, 300);
  }

  /** For a voice too faint for the recorders to tell when it starts. */
  async sayFaintly({ audio }) {
    await once(play(audio), 'exit');
    await this.room.quiet(now(), 300);
  }

  /** Brings another program to the front. */
  async switchApp() {
    this.#otherApp = spawn('stdbuf', ['-oL', 'xev', '-event', 'keyboard']);
    // By lines, since a key's name comes two lines after its event, and may come in another chunk.
    let isPress = false;
    createInterface(this.#otherApp.stdout).on('line', (line) => {
      if (/^Key(Press|Release)/.test(line)) isPress = line.startsWith('KeyPress');
      const key = /keysym \w+, (\w+)/.exec(line)?.[1];
      if (key && isPress) this.otherAppKeys.push(key);
    });
    execFileSync('xdotool', [
      'search',
      '--sync',
      '--onlyvisible',
      '--name',
      OTHER_WINDOW,
      'windowactivate',
      '--sync',
    ]);
  }

  get frontWindow() {
    return execFileSync('xdotool', ['getactivewindow', 'getwindowname'], {
      encoding: 'utf8',
    }).trim();
  }

  leave() {
    for (const child of [this.ear.process, this.room.process, this.#otherApp]) child?.kill();
    this.#keyboard.stdin.end();
    execFileSync('xdotool', ['keyup', HOTKEY]);
  }

  #key(action, keys) {
    this.#keyboard.stdin.write(`${action} --delay 0 ${keys}\n`);
    return now();
  }
}

/** The programs that have the microphone open. */
export const microphoneUsers = () => usersOf('microphone');
