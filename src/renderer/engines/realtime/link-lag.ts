/** Chromium gives the same statistics again for 50 ms. */
const POLL_MS = 55;
/** Opus counts at this rate, whatever it carries. */
const SAMPLES_PER_MS = 48;
/** A reply that the turn interrupted has stopped coming by then. */
const REPLY_ENDS_WITHIN_MS = 500;
/** A lag up to this is the link's ordinary unevenness. */
const STALL_MS = 100;
/** Chromium's receiver holds no more than this, in packets of 10 ms. */
const MAX_LAG_MS = 2000;

/** Totals since the connection began. */
interface Playout {
  playedMs: number;
  /** Made up by the receiver, for want of a packet. */
  filledMs: number;
  /** Each played millisecond's wait in the buffer, summed. */
  waits: number;
}

/**
 * Tells how far behind the service hears the track. A receiver that gets sound late holds that much
 * back afterwards. The service's cannot be seen, so ours stands for it: a stall holds up both ways.
 */
export class LinkLag {
  private timer?: ReturnType<typeof setInterval>;
  private lagMs = 0;
  /** How long the sound that was played last had waited. */
  private heldMs = 0;
  /** How long nothing has come for. */
  private gapMs = 0;
  private worstMs = 0;
  /** Only then does a gap mean a stall. Some servers send nothing between replies. */
  private sendsSilence = false;

  constructor(private readonly report: (lagMs: number) => void) {}

  /** Does nothing when it is watching already. */
  watch(receiver: Pick<RTCRtpReceiver, 'getStats'>): void {
    if (this.timer) return;
    const startedAt = performance.now();
    let before: Playout | undefined;
    const poll = async (): Promise<void> => {
      const playout = await readPlayout(receiver);
      if (this.timer !== timer) return;
      if (before && playout) this.note(before, playout, performance.now() - startedAt);
      before = playout;
    };
    const timer = (this.timer = setInterval(() => void poll(), POLL_MS));
    void poll();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.heldMs = this.gapMs = this.worstMs = 0;
    this.setLag(0);
  }

  private note(before: Playout, after: Playout, watchedMs: number): void {
    const playedMs = after.playedMs - before.playedMs;
    const filledMs = after.filledMs - before.filledMs;
    if (playedMs === 0 && filledMs === 0) return;
    if (filledMs === 0 && watchedMs > REPLY_ENDS_WITHIN_MS) this.sendsSilence = true;
    const gapMs = this.gapMs + filledMs;
    if (gapMs > MAX_LAG_MS) this.sendsSilence = false;
    this.worstMs = Math.max(this.worstMs, this.heldMs + gapMs);
    this.gapMs = playedMs > 0 ? filledMs : gapMs;
    if (playedMs > 0) this.heldMs = (after.waits - before.waits) / playedMs;

    if (!this.sendsSilence) return this.setLag(playedMs > 0 ? this.heldMs : 0);
    // A stall counts for the rest of the turn, since this receiver may catch up before the service's.
    this.setLag(Math.max(this.heldMs + this.gapMs, this.worstMs > STALL_MS ? this.worstMs : 0));
  }

  private setLag(ms: number): void {
    const lagMs = Math.min(MAX_LAG_MS, Math.round(ms));
    if (lagMs !== this.lagMs) this.report((this.lagMs = lagMs));
  }
}

/** Gives nothing before the first packet, or once the peer is closed. */
async function readPlayout(
  receiver: Pick<RTCRtpReceiver, 'getStats'>,
): Promise<Playout | undefined> {
  const report = await receiver.getStats().catch(() => undefined);
  const all = [...(report?.values() ?? [])] as RTCInboundRtpStreamStats[];
  const inbound = all.find(({ type }) => type === 'inbound-rtp');
  if (!inbound) return undefined;
  const { jitterBufferEmittedCount = 0, concealedSamples = 0, jitterBufferDelay = 0 } = inbound;
  return {
    playedMs: jitterBufferEmittedCount / SAMPLES_PER_MS,
    filledMs: concealedSamples / SAMPLES_PER_MS,
    waits: (jitterBufferDelay * 1000) / SAMPLES_PER_MS,
  };
}
