import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import type { Usage } from '../../../shared/conversation/usage';
import type { SessionPlan } from '../../../shared/ipc/realtime';
import { updateTo } from './client-events';
import type { Connection } from './connection';
import { EventHandler, type EventHandlerOptions } from './event-handler';
import { SessionClock } from './session-clock';

type Passed = 'transcript' | 'tools' | 'setMuted' | 'report' | 'onEnded';

interface SessionOptions extends Pick<EventHandlerOptions, Passed> {
  connection: Connection;
  plan: SessionPlan;
  /** In seconds since 1970, by the service's clock. */
  expiresAt?: number | null;
  count: (usage: Usage) => void;
  onStale: () => void;
  onIdle: () => void;
}

/** A connection on which the service has begun a session, and the plan that it was told. */
export class Session {
  readonly state = 'open';
  readonly connection: Connection;
  readonly handler: EventHandler;
  readonly clock: SessionClock;
  private told: SessionPlan['session'];
  private isClosed = false;

  constructor(private readonly options: SessionOptions) {
    const { connection, plan, count } = options;
    const { model = '', audio } = plan.session;
    const transcription = audio?.input?.transcription;
    this.connection = connection;
    this.told = plan.session;
    this.handler = new EventHandler({
      ...options,
      send: (event) => this.send(event),
      transcribesUser: transcription !== undefined,
      count: (tokens) => count({ model, tokens }),
      countTranscription: (usage) => count({ model: transcription?.model ?? '', ...usage }),
    });
    this.clock = new SessionClock(options.expiresAt, options.onStale, options.onIdle);
    if (!connection.configured) this.send(updateTo(plan));
  }

  /** The plan asks for another service, model or voice, which a session cannot change. */
  isSupersededBy(plan: SessionPlan): boolean {
    return plan.identity !== this.options.plan.identity;
  }

  isOutdatedBy(plan: SessionPlan): boolean {
    return this.isSupersededBy(plan) || this.clock.isStale;
  }

  /** Takes on as much of the plan as an open session can. */
  follow(plan: SessionPlan): void {
    if (plan.session === this.told) return;
    this.told = plan.session;
    this.send(updateTo(plan, this.isOutdatedBy(plan)));
  }

  close(): void {
    this.isClosed = true;
    this.connection.close();
    this.clock.stop();
    this.handler.close();
  }

  /** Once it is closed, a late result goes nowhere: the next session did not ask for it. */
  private send(event: RealtimeClientEvent): string {
    if (this.isClosed) return '';
    const identified = { ...event, event_id: crypto.randomUUID() };
    const cause = this.connection.send(identified);
    if (cause) this.options.report({ type: 'problem', problem: cause, replyOwed: false });
    return identified.event_id;
  }
}
