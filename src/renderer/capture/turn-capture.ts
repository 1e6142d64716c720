import { BLOCK_MS, CAPTURE_RATE } from '../../shared/speech/sound';
import { blocksIn, type Block } from './block';
import type { CaptureCommand, CaptureReport, Intake } from './messages';
import { NoiseFloor } from './noise-floor';
import { SpeechGain } from './speech-gain';
import { SpeechMarker, type DetectSpeech } from './speech-marker';
import { TrackSender } from './track-sender';
import { TurnAudioBuffer } from './turn-audio-buffer';
import { TurnFinder } from './turn-finder';

/** The input path lags, so the last sounds before a release arrive after it. */
const TAIL_MS = 70;
/** The newest block of a microphone that is keeping up is no older than this. */
const CAUGHT_UP_MS = 40;
/** A microphone that gives nothing for this many ticks has nothing more for the take. */
const STARVED_TICKS = 30;
/** A stalled page hears of a press late. Only what came after the press is ever used. */
const RECENT_BLOCKS = blocksIn(5000);
/** The microphone may open at launch, well before the page can start a take. */
const LAUNCH_BLOCKS = blocksIn(60_000);
/** Timestamps wobble by less than this. */
const GAP_MS = 80;
/** How much of a stream is kept for a rewind, at most. */
const STREAM_KEPT_MS = 30_000;
/** The next words may be on their way by the time a stream's turn is acknowledged. */
const IN_FLIGHT_MS = 300;
/** A reply is still in the room and the input path for this long after it has ended. */
const ECHO_MS = 250;
const BLOCKS_PER_LEVEL = 4;

interface TurnCaptureParts {
  detect: DetectSpeech;
  report: (report: CaptureReport) => void;
  writeTrack: (samples: Float32Array) => void;
}

/** Turns the microphone's blocks into buffered turns, and gives them to whoever takes them. */
export class TurnCapture {
  private readonly floor = new NoiseFloor();
  private readonly buffer = new TurnAudioBuffer(this.floor);
  private readonly gain = new SpeechGain();
  private readonly marker: SpeechMarker;
  private readonly finder: TurnFinder;
  private sender?: TrackSender;
  private route: { intake: Intake; isReceiving: boolean } = { intake: 'none', isReceiving: false };
  private recent: Block[] = [];
  private recentLimit = LAUNCH_BLOCKS;
  /** The end of the newest block that a turn has kept. */
  private keptUntil = -Infinity;
  private recording?: { releasedAt?: number; starvedTicks: number };
  private isStream = false;
  /** A take or a stream has ended, and its end has yet to reach the taker. */
  private owesEnd = false;
  private readonly levels: number[] = [];

  constructor(private readonly parts: TurnCaptureParts) {
    this.marker = new SpeechMarker(parts.detect, (blocks) => {
      this.gain.learn(blocks.filter((block) => this.floor.isSpeech(block)));
      this.deliver();
    });
    this.finder = new TurnFinder(
      this.floor,
      () => parts.report({ type: 'speech-started' }),
      (blocks) => parts.report({ type: 'speech-ended', samples: this.wholeTurn(blocks) }),
    );
  }

  /** Whether `tick` has to be called every few milliseconds. */
  get needsTicks(): boolean {
    return this.sender !== undefined || this.recording !== undefined;
  }

  command(command: CaptureCommand): void {
    this.perform(command);
    this.deliver();
  }

  /** Takes the next block from the microphone, which ended at this time. */
  push(samples: Float32Array, at: number): void {
    const block = { samples, at, level: this.floor.measure(samples) };
    this.recent.splice(0, this.recent.push(block) - this.recentLimit);
    this.take(block);
    this.deliver();
  }

  closeMicrophone(): void {
    this.recent = [];
  }

  tick(): void {
    const { recording } = this;
    // In ticks and not in time, since a stall of this thread also holds the blocks back.
    if (recording?.releasedAt !== undefined && ++recording.starvedTicks > STARVED_TICKS)
      this.stop();
    this.deliver();
  }

  private perform(command: CaptureCommand): void {
    const { buffer, recording } = this;
    switch (command.type) {
      case 'record':
      case 'stream':
        return this.start(command.type === 'stream', command.at);
      case 'finish':
        return this.release(command.at);
      case 'abandon':
        if (!recording || this.isStream) return;
        buffer.dropTake();
        this.keptUntil = -Infinity;
        return this.stop();
      case 'route':
        return this.reroute(command);
      case 'resume':
        return this.sender?.resume();
      case 'lag':
        return this.sender?.noteLag(command.ms);
      case 'acknowledge':
        if (!this.isStream) return buffer.dropSealed();
        if (this.sender?.isRestarting) buffer.shortenRewind();
        else this.sender?.endTurn();
        return buffer.keepSent(recording ? IN_FLIGHT_MS : 0);
      case 'discard':
        for (const part of [buffer, this.marker, this.finder]) part.clear();
        this.sender?.endTurn();
        this.recording = undefined;
        this.owesEnd = false;
        this.keptUntil = -Infinity;
        return;
    }
  }

  private start(isStream: boolean, at: number): void {
    if (isStream !== this.isStream) this.perform({ type: 'discard' });
    // Otherwise it follows on from the tail of the take before.
    if (!this.recording) this.marker.startRun();
    this.isStream = isStream;
    this.recording = { starvedTicks: 0 };
    this.buffer.startTake();
    this.recentLimit = RECENT_BLOCKS;
    const from = Math.max(at, this.keptUntil);
    for (const block of this.recent) if (block.at > from) this.take(block);
  }

  /** A stalled page tells of a release late. What was said after it is no part of the turn. */
  private release(at: number): void {
    const { buffer, recording, sender, isStream } = this;
    if (!recording || recording.releasedAt !== undefined) return;
    recording.releasedAt = at;
    if (this.keptUntil <= at + TAIL_MS) return;
    const wasSent = buffer.cutTakeAfter((this.keptUntil = at + TAIL_MS));
    this.stop();
    if (!wasSent || isStream) return;
    if (sender) sender.startOver(isStream);
    else {
      buffer.rewindOpenTurn();
      this.parts.report({ type: 'disturbed', isCostly: false });
    }
  }

  private stop(): void {
    const missingMs = (this.recording?.releasedAt ?? 0) - (this.buffer.lastOfTake?.at ?? Infinity);
    if (missingMs > GAP_MS && !this.isStream) this.parts.report({ type: 'gap' });
    this.recording = undefined;
    this.owesEnd = true;
  }

  private take(block: Block): void {
    const { buffer, floor, levels } = this;
    const tailEnd = (this.recording?.releasedAt ?? Infinity) + TAIL_MS;
    if (block.at > tailEnd) this.stop();
    if (!this.recording) return;
    const last = buffer.lastOfTake;
    if (last && block.at - last.at - BLOCK_MS > GAP_MS) {
      const isInPause = floor.isQuiet(last) && floor.isQuiet(block);
      if (!this.isStream || !isInPause) this.parts.report({ type: 'gap' });
    }
    this.recording.starvedTicks = 0;
    this.keptUntil = block.at;
    buffer.append(block);
    this.marker.add(block);
    // The next block would be past the tail.
    if (block.at + BLOCK_MS > tailEnd) this.stop();
    if (levels.push(block.level) === BLOCKS_PER_LEVEL) {
      this.parts.report({ type: 'level', level: Math.max(...levels.splice(0)) });
    }
  }

  private reroute(route: { intake: Intake; isReceiving: boolean }): void {
    const { buffer, floor, gain, parts } = this;
    const wasReceiving = this.route.isReceiving;
    const isLost = wasReceiving && (!route.isReceiving || route.intake !== this.route.intake);
    // A stream that has ended must not surface in some later session.
    if (isLost && this.isStream && !this.recording && !buffer.upcoming) buffer.clear();
    if (isLost && this.route.intake !== 'turns' && buffer.rewind()) this.owesEnd = true;
    if (isLost || route.intake !== 'track') this.sender = undefined;
    if (route.intake === 'track') {
      this.sender ??= new TrackSender({ ...parts, buffer, floor, gain, write: parts.writeTrack });
    }
    this.route = route;
  }

  private deliver(): void {
    const { buffer, isStream } = this;
    const releasedAt = this.recording?.releasedAt ?? Infinity;
    const isCaughtUp = (buffer.lastOfTake?.at ?? -Infinity) >= releasedAt - CAUGHT_UP_MS;
    if (isCaughtUp && buffer.hasFinished) {
      this.stop();
      buffer.dropFinalPause();
    }
    if (!this.recording) this.marker.flush();

    const { isReceiving } = this.route;
    this.sender?.run({ isReceiving, isStream, isLive: this.recording !== undefined });
    if (isStream) this.deliverStream();
    else this.deliverTurn();
  }

  private deliverTurn(): void {
    const { buffer, sender, parts } = this;
    const { intake, isReceiving } = this.route;
    const hasEnded = this.owesEnd && !this.recording;
    if (!hasEnded && intake !== 'chunks') return;
    const { hasSpeech } = buffer;
    if (hasSpeech && isReceiving && intake === 'chunks') this.sendChunk();
    if (!hasEnded || hasSpeech === undefined) return;
    if (hasSpeech && (!isReceiving || sender?.isDrained === false)) return;

    if (!hasSpeech) buffer.dropOpenTurn();
    else if (intake === 'turns') {
      parts.report({ type: 'audio', samples: this.wholeTurn(buffer.read()) });
    }
    this.owesEnd = false;
    buffer.seal();
    sender?.endTurn();
    parts.report({ type: hasSpeech ? 'drained' : 'silent' });
  }

  private deliverStream(): void {
    const { buffer, finder } = this;
    const { intake, isReceiving } = this.route;
    if (intake === 'chunks' && isReceiving) this.sendChunk();
    if (intake === 'turns') {
      while (buffer.upcoming?.speech !== undefined)
        for (const block of buffer.read(1)) finder.hear(block);
      if (!isReceiving) finder.end(Date.now() + ECHO_MS);
    }
    if (buffer.sentCount > blocksIn(STREAM_KEPT_MS)) buffer.keepSent(STREAM_KEPT_MS - 1000);
    if (!this.owesEnd || this.recording || buffer.upcoming || intake === 'none') return;

    this.owesEnd = false;
    finder.end();
    // The service ends a turn only on hearing silence, which a track goes on sending by itself.
    if (intake === 'chunks')
      this.parts.report({ type: 'audio', samples: new Float32Array(CAPTURE_RATE) });
  }

  private sendChunk(): void {
    const blocks = this.buffer.read();
    if (blocks.length > 0) this.parts.report({ type: 'audio', samples: this.gain.apply(blocks) });
  }

  /** Raised by its own speech alone, since all of that is known. */
  private wholeTurn(blocks: Block[]): Float32Array {
    const gain = new SpeechGain();
    gain.learn(blocks.filter((block) => this.floor.isSpeech(block)));
    return gain.apply(blocks);
  }
}
