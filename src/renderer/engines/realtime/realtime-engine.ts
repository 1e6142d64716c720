import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import type { Usage } from '../../../shared/conversation/usage';
import type { SessionPlan } from '../../../shared/ipc/realtime';
import { tryParseJson } from '../../../shared/json';
import { CONNECT_TIMEOUT_MS, SERVICE_SILENCE_MS } from '../../../shared/limits';
import { problem, serviceProblem, type Problem } from '../../../shared/problems';
import { Signal } from '../../../shared/signal';
import { INACTIVE, isBusy, type Engine, type EngineReport } from '../../conversation/engine';
import type { Transcript } from '../../conversation/transcript';
import { carryOver, RESUME } from './carry-over';
import { encode, updateTo } from './client-events';
import type { Connection, ConnectionListener } from './connection';
import { EventHandler } from './event-handler';
import { Outbox } from './outbox';
import { parseServerEvent } from './server-events';
import { SessionClock } from './session-clock';
import type { ToolPort } from './tool-calls';

/** Main's own limit comes first, since its message is the more exact. */
const LINK_TIMEOUT_MS = CONNECT_TIMEOUT_MS + 5000;

interface RealtimeEngineOptions {
  plan: SessionPlan;
  open: (listener: ConnectionListener) => Connection;
  tools: ToolPort;
  transcript: Transcript;
  setMuted: (muted: boolean) => void;
  count: (usage: Usage) => void;
  log: (direction: 'sent' | 'received', event: unknown) => void;
}

type Link =
  | { state: 'closed' }
  | { state: 'connecting'; connection: Connection; plan: SessionPlan }
  | {
      state: 'open';
      connection: Connection;
      plan: SessionPlan;
      handler: EventHandler;
      clock: SessionClock;
    };

/** Answers through the Realtime service. It makes a call when one is needed, and sees it end. */
export class RealtimeEngine implements Engine {
  readonly reports = new Signal<EngineReport>();
  private link: Link = { state: 'closed' };
  private plan: SessionPlan;
  private readonly outbox: Outbox;
  private turnOpen = false;
  private hangUps = 0;
  /** What to tell the model at the next quiet moment, one at a time. */
  private news: string[] = [];
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: RealtimeEngineOptions) {
    this.plan = options.plan;
    this.outbox = new Outbox(options.transcript);
  }

  /** Takes on new settings or tools: at once where the call allows it, else with the next call. */
  configure(plan: SessionPlan): void {
    this.plan = plan;
    this.sync();
  }

  connect(): void {
    if (this.link.state !== 'closed') return;
    const connection = this.options.open({
      onMessage: (message) => this.receive(message),
      onEnd: (cause) => this.lose(cause),
    });
    this.link = { state: 'connecting', connection, plan: this.plan };
    this.watch(LINK_TIMEOUT_MS, problem('no-audio-link'));
    this.sync();
  }

  openTurn(): void {
    this.outbox.abandonFailed();
    this.handler?.gate.hold('key', true);
    this.takeFloor();
    this.turnOpen = true;
    this.connect();
    this.sync();
  }

  closeTurn(): void {
    this.turnOpen = false;
    this.handler?.gate.hold('key', false);
    this.sync();
  }

  clearInput(): void {
    this.handler?.clearInput();
    this.sync();
  }

  commit(): void {
    this.handler?.commit();
    this.sync();
  }

  sendText(text: string): void {
    this.takeFloor();
    this.outbox.add(text);
    this.connect();
    this.sync();
  }

  say(text: string): void {
    this.news.push(`Say this aloud, word for word, and add nothing: ${JSON.stringify(text)}`);
    this.sync();
  }

  cancel(): void {
    this.outbox.fail();
    this.outbox.abandonFailed();
    this.handler?.gate.forget();
    this.handler?.interrupt();
    for (const { id } of this.options.transcript.awaitedTools) this.options.tools.cancel(id);
    this.sync();
  }

  retry(): void {
    this.takeFloor();
    this.outbox.retry();
    this.sync();
  }

  rest(): void {
    if (this.link.state === 'open') this.link.clock.isStale = true;
    this.sync();
  }

  hangUp(): void {
    for (const { id } of this.options.transcript.unfinishedTools) this.options.tools.cancel(id);
    this.news = [];
    this.hangUps++;
    this.turnOpen = false;
    this.close();
    this.sync();
  }

  private get handler(): EventHandler | undefined {
    return this.link.state === 'open' ? this.link.handler : undefined;
  }

  private get isOutdated(): boolean {
    const { link } = this;
    return (
      link.state === 'open' && (link.clock.isStale || link.plan.identity !== this.plan.identity)
    );
  }

  private takeFloor(): void {
    this.handler?.interrupt();
    // The reply that kept an outdated call alive is over now, unless a tool still owes its result.
    if (this.isOutdated && !this.turnOpen && !this.handler?.gate.usingTool) {
      this.close();
      this.sync();
    }
  }

  private receive(message: string): void {
    const parsed = tryParseJson(message);
    this.options.log('received', parsed ?? message);
    const event = parseServerEvent(parsed);
    const { link } = this;
    if (link.state === 'closed') return;

    if (link.state === 'open') {
      this.unwatch();
      if (event) link.handler.handle(event);
    } else if (event?.type === 'session.created') this.begin(link, event.session?.expires_at);
    else if (event?.type === 'error') this.lose(serviceProblem(event.error));
    this.sync();
  }

  private begin(
    { connection, plan }: Extract<Link, { state: 'connecting' }>,
    expiresAt?: number | null,
  ): void {
    const { transcript, tools, setMuted, count } = this.options;
    const { hangUps } = this;
    const handler = new EventHandler({
      // Bound to this connection, so a late result never goes to a call that did not ask for it.
      send: (event) => this.send(connection, event),
      transcript,
      transcribesUser: plan.session.audio?.input?.transcription !== undefined,
      tools,
      setMuted,
      report: (report) => this.reports.emit(report),
      count: (tokens) => count({ model: plan.session.model ?? '', tokens }),
      onEnded: (news, isLate) => {
        // A call that has not begun yet will find a late result in the record.
        const isNews = hangUps === this.hangUps && (!isLate || this.handler);
        if (news && isNews) this.news.push(news);
        this.sync();
      },
    });
    this.unwatch();
    const clock = new SessionClock(
      expiresAt,
      () => this.sync(),
      () => {
        this.close();
        this.sync();
      },
    );
    this.link = { state: 'open', connection, plan, handler, clock };
    if (!connection.configured) this.send(connection, updateTo(plan));
    const earlier = carryOver(transcript.entries);
    if (earlier) handler.addText(earlier);
    if (earlier && this.outbox.isBareRetry && !this.turnOpen) handler.addText(RESUME);
    handler.gate.hold('key', this.turnOpen);
  }

  private send(connection: Connection, event: RealtimeClientEvent): string {
    const identified = { ...event, event_id: crypto.randomUUID() };
    if (this.link.state === 'closed' || this.link.connection !== connection) return '';

    const message = encode(identified);
    if (typeof message !== 'string') {
      this.reports.emit({ type: 'problem', problem: message, replyOwed: false });
    } else {
      connection.send(message);
      this.options.log('sent', identified);
    }
    return identified.event_id;
  }

  /** Brings an open call up to date, and reports where things stand. */
  private sync(): void {
    const usingTool = this.options.transcript.awaitedTools.length > 0;
    // A retry waits for the lost call's tools, so that the new call is told their results.
    const hasWork = (this.outbox.replyOwed || this.news.length > 0) && !usingTool;
    if (this.link.state === 'closed' && hasWork) return this.connect();
    if (this.link.state === 'open') this.syncSession(this.link);
    const retires =
      this.isOutdated && !this.turnOpen && !isBusy(this.handler?.activity ?? INACTIVE);
    if (retires) this.close();

    const activity = this.handler?.activity ?? {
      ...INACTIVE,
      link: this.link.state,
      thinking: this.link.state === 'connecting' && this.outbox.replyOwed,
    };
    this.reports.emit({ type: 'activity', activity: { ...activity, usingTool } });
    if (retires) this.reports.emit({ type: 'retired' });
  }

  private syncSession(link: Extract<Link, { state: 'open' }>): void {
    const { handler } = link;
    const owed = this.outbox.take();
    for (const text of owed ?? []) handler.addText(text);
    if (owed) handler.gate.want();

    const news = !this.turnOpen && !isBusy(handler.activity) && this.news.shift();
    if (news) {
      handler.addText(news);
      // The user did not ask for this turn, so nothing in it may set off a tool.
      handler.gate.want({ toolsAllowed: false });
    }

    if (JSON.stringify(link.plan.session) !== JSON.stringify(this.plan.session)) {
      link.plan = { ...link.plan, session: this.plan.session };
      this.send(link.connection, updateTo(this.plan, this.isOutdated));
    }

    link.clock.setBusy(this.turnOpen || isBusy(handler.activity));
    if (!handler.gate.generating) this.unwatch();
    else if (!this.watchdog) this.watch(SERVICE_SILENCE_MS, problem('dropped'));
  }

  private watch(limitMs: number, cause: Problem): void {
    this.watchdog = setTimeout(() => this.lose(cause), limitMs);
  }

  private unwatch(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private lose(cause: Problem): void {
    const activity = this.handler?.activity;
    const { replyOwed } = this.outbox;
    this.close();
    this.outbox.fail();
    // It is all in the transcript, and keeping it would redial without end.
    this.news = [];
    this.sync();
    this.reports.emit(
      activity
        ? { type: 'dropped', during: activity }
        : { type: 'failed', problem: cause, replyOwed },
    );
  }

  private close(): void {
    const { link } = this;
    this.link = { state: 'closed' };
    this.unwatch();
    if (link.state !== 'closed') link.connection.close();
    if (link.state !== 'open') return;
    link.clock.stop();
    link.handler.close();
  }
}
