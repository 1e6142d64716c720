import { setTimeout as sleep } from 'node:timers/promises';
import type { SdpAnswer } from '../../shared/ipc/realtime';
import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { messageOf, problem, problemFrom } from '../../shared/problems';
import type { Http } from '../net/http';
import { resolveProvider } from '../net/provider';
import { exchangeSdp, isSdp, type AcceptedOffer } from './sdp-exchange';
import type { SessionAccess } from './session-plan';

const HANG_UP_TIMEOUT_MS = 2000;

interface WebRtcSessionsOptions extends SessionAccess {
  http: Http;
  /** The waits before each further attempt, after a fault that may pass. */
  retryDelaysMs?: number[];
}

/** Opens WebRTC sessions for a renderer, which never sees the key, and makes sure each is hung up. */
export class WebRtcSessions {
  private readonly open = new Map<string, Promise<AcceptedOffer>>();

  constructor(private readonly options: WebRtcSessionsOptions) {}

  async place(id: string, offer: string): Promise<SdpAnswer> {
    if (!isSdp(offer)) {
      return { ok: false, problem: problem('no-audio-link', 'The offer is not valid SDP.') };
    }
    const answer = this.exchange(id, offer);
    this.open.set(id, answer);
    try {
      const { sdp, configured } = await answer;
      return { ok: true, sdp, configured };
    } catch (error) {
      this.open.delete(id);
      return { ok: false, problem: problemFrom(error, 'no-network') };
    }
  }

  /** Also ends a session that is still being opened, as soon as it has been answered. */
  async hangUp(id: string): Promise<void> {
    const answer = this.open.get(id);
    this.open.delete(id);
    try {
      const request = (await answer)?.hangUp;
      if (!request) return;
      await this.options.http({ ...request, signal: AbortSignal.timeout(HANG_UP_TIMEOUT_MS) });
    } catch (error) {
      // The service ends a session by itself once the peer is gone.
      console.error(`Could not hang up: ${messageOf(error)}`);
    }
  }

  /** Waits only briefly, since quitting waits for it. */
  async hangUpAll(): Promise<void> {
    const all = Promise.all([...this.open.keys()].map((id) => this.hangUp(id)));
    await Promise.race([all, new Promise((resolve) => setTimeout(resolve, HANG_UP_TIMEOUT_MS))]);
  }

  private async exchange(id: string, sdp: string): Promise<AcceptedOffer> {
    const { http, apiKey, plan, check, retryDelaysMs = [] } = this.options;
    check?.();
    const settings = this.options.settings();
    const { session } = plan();
    const service = resolveProvider(settings, await apiKey());
    const signal = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
    const offer = { sdp, session, callsPath: settings.callsPath, signal };

    for (const delayMs of retryDelaysMs) {
      try {
        return await exchangeSdp(http, service, offer);
      } catch (error) {
        if (!problemFrom(error, 'no-network').mayPass || signal.aborted) throw error;
        await sleep(delayMs);
        if (!this.open.has(id)) throw error;
      }
    }
    return exchangeSdp(http, service, offer);
  }
}
