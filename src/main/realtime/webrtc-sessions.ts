import { setTimeout as sleep } from 'node:timers/promises';
import type { CallAnswer, CallPlan } from '../../shared/ipc/contract';
import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { messageOf, problem, problemFrom } from '../../shared/problems';
import type { Settings } from '../../shared/settings/settings';
import type { Http } from '../net/http';
import { resolveService } from '../net/provider';
import { exchangeSdp, isSdp, type Answer } from './sdp-exchange';

const HANG_UP_TIMEOUT_MS = 2000;

interface CallsOptions {
  http: Http;
  settings: () => Settings;
  apiKey: () => Promise<string | undefined>;
  plan: () => CallPlan;
  /** Throws when no call may be placed. */
  check?: () => void;
  /** The waits before each further attempt, after a fault that may pass. */
  retryDelaysMs?: number[];
}

/** Places calls for a renderer, which never sees the key, and makes sure each is hung up. */
export class Calls {
  private readonly open = new Map<string, Promise<Answer>>();

  constructor(private readonly options: CallsOptions) {}

  async place(id: string, offer: string): Promise<CallAnswer> {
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

  /** Also ends a call that is still being placed, as soon as it has been answered. */
  async hangUp(id: string): Promise<void> {
    const answer = this.open.get(id);
    this.open.delete(id);
    try {
      const request = (await answer)?.hangUp;
      if (!request) return;
      await this.options.http({ ...request, signal: AbortSignal.timeout(HANG_UP_TIMEOUT_MS) });
    } catch (error) {
      // The service ends a call by itself once the peer is gone.
      console.error(`Could not hang up: ${messageOf(error)}`);
    }
  }

  /** Waits only briefly, since quitting waits for it. */
  async hangUpAll(): Promise<void> {
    const all = Promise.all([...this.open.keys()].map((id) => this.hangUp(id)));
    await Promise.race([all, new Promise((resolve) => setTimeout(resolve, HANG_UP_TIMEOUT_MS))]);
  }

  private async exchange(id: string, sdp: string): Promise<Answer> {
    const { http, apiKey, plan, check, retryDelaysMs = [] } = this.options;
    check?.();
    const settings = this.options.settings();
    const { session } = plan();
    const service = resolveService(settings, await apiKey());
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
