import { textParts, type Part } from '../../../shared/conversation/parts';
import type { Usage } from '../../../shared/conversation/usage';
import type { SessionPlan } from '../../../shared/ipc/realtime';
import { CONNECT_TIMEOUT_MS, SERVICE_SILENCE_MS } from '../../../shared/limits';
import { problem, serviceProblem, type Problem } from '../../../shared/problems';
import { Signal } from '../../../shared/signal';
import type { CapturedAudio } from '../../capture/messages';
import { Announcements } from '../../conversation/announcements';
import { INACTIVE, isBusy, type Engine, type EngineReport } from '../../conversation/engine';
import { PendingMessages } from '../../conversation/pending-messages';
import type { Transcript } from '../../conversation/transcript';
import { requestFor } from './client-events';
import type { Connection } from './connection';
import type { EventHandler } from './event-handler';
import { replayText, resumeParts } from './replay-text';
import { parseServerEvent } from './server-events';
import { Session } from './session';
import type { ToolPort } from './tool-calls';
import type { Transports } from './transports';

/** Main's own limit comes first, since its message is the more exact. */
const LINK_TIMEOUT_MS = CONNECT_TIMEOUT_MS + 5000;

interface RealtimeEngineOptions {
  plan: SessionPlan;
  transports: Pick<Transports, 'open' | 'preferSocket'>;
  tools: ToolPort;
  transcript: Transcript;
  setMuted: (muted: boolean) => void;
  count: (usage: Usage) => void;
}

type Link =
  | { state: 'closed' }
  | { state: 'connecting'; connection: Connection; plan: SessionPlan }
  | Session;

/** Answers through the Realtime service. It opens a session when one is needed, and sees it end. */
export class RealtimeEngine implements Engine {
  readonly reports = new Signal<EngineReport>();
  private link: Link = { state: 'closed' };
  private plan: SessionPlan;
  private readonly pending: PendingMessages;
  private readonly announcements = new Announcements();
  /** A reply is wanted to something that was sent before. */
  private isRetrying = false;
  private turnOpen = false;
  private hangUps = 0;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: RealtimeEngineOptions) {
    this.plan = options.plan;
    this.pending = new PendingMessages(options.transcript);
  }

  /** Takes on new settings or tools: at once where the session allows it, else with the next session. */
  configure(plan: SessionPlan): void {
    // Main sends its whole state on every change. Compared once here, a plan can be told by identity.
    if (JSON.stringify(plan) === JSON.stringify(this.plan)) return;
    this.plan = plan;
    this.sync();
  }

  connect(): void {
    if (this.link.state !== 'closed') return;
    const connection = this.options.transports.open({
      onEvent: (event) => this.receive(event),
      onSwitch: () => this.sync(),
      onEnd: (cause) => this.lose(cause),
    });
    this.link = { state: 'connecting', connection, plan: this.plan };
    this.watch(LINK_TIMEOUT_MS, problem('no-audio-link'));
    this.sync();
  }

  openTurn(): void {
    this.pending.abandonFailed();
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

  restartInput(isCostly: boolean): void {
    if (!isCostly || !this.options.transports.preferSocket('stalls')) return this.clearInput();
    this.close();
    this.connect();
  }

  hear(audio: CapturedAudio): void {
    if (audio.type === 'audio') this.session?.connection.sendAudio?.(audio.samples);
  }

  commit(): void {
    this.handler?.commit();
    this.sync();
  }

  send(parts: Part[]): void {
    this.takeFloor();
    this.pending.add(parts);
    this.connect();
    this.sync();
  }

  say(text: string): void {
    this.announcements.addText(text);
    this.sync();
  }

  cancel(): void {
    this.pending.clear();
    this.isRetrying = false;
    this.handler?.gate.forget();
    this.handler?.interrupt();
    for (const { id } of this.options.transcript.awaitedTools) this.options.tools.cancel(id);
    this.sync();
  }

  retry(): void {
    this.takeFloor();
    this.isRetrying = !this.pending.retry();
    this.sync();
  }

  rest(): void {
    if (this.session) this.session.clock.isStale = true;
    this.sync();
  }

  hangUp(): void {
    for (const { id } of this.options.transcript.unfinishedTools) this.options.tools.cancel(id);
    this.announcements.clear();
    this.hangUps++;
    this.turnOpen = false;
    this.close();
    this.sync();
  }

  private get session(): Session | undefined {
    return this.link.state === 'open' ? this.link : undefined;
  }

  private get handler(): EventHandler | undefined {
    return this.session?.handler;
  }

  private get replyOwed(): boolean {
    return this.pending.isReady || this.isRetrying;
  }

  private get isOutdated(): boolean {
    return this.session?.isOutdatedBy(this.plan) ?? false;
  }

  private takeFloor(): void {
    this.handler?.interrupt();
    // The reply that kept an outdated session alive is over now. One that is only old may wait for a
    // tool's result, but new words must not go to a service that the user has turned away from.
    const isWaiting = this.handler?.gate.usingTool && !this.session?.isSupersededBy(this.plan);
    if (this.isOutdated && !this.turnOpen && !isWaiting) {
      this.close();
      this.sync();
    }
  }

  private receive(message: unknown): void {
    const event = parseServerEvent(message);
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
    const session = new Session({
      connection,
      plan,
      expiresAt,
      transcript,
      tools,
      setMuted,
      count,
      report: (report) => this.reports.emit(report),
      onEnded: (late) => {
        // A session that has not begun yet will find an awaited call's result in the replay.
        const isWanted = hangUps === this.hangUps && (late?.background || this.handler);
        if (late && isWanted) this.announcements.addResult(late);
        this.sync();
      },
      onStale: () => this.sync(),
      onIdle: () => {
        this.close();
        this.sync();
      },
    });
    this.unwatch();
    this.link = session;
    const { handler } = session;
    const earlier = replayText(transcript.entries);
    if (earlier) handler.addMessage(textParts(earlier));
    const resumes = this.isRetrying && !this.pending.isReady && !this.turnOpen;
    if (earlier && resumes) handler.addMessage(resumeParts(transcript.entries));
    handler.gate.hold('key', this.turnOpen);
  }

  /** Brings an open session up to date, and reports where things stand. */
  private sync(): void {
    const usingTool = this.options.transcript.awaitedTools.length > 0;
    // A retry waits for the lost session's tools, so that the new session is told their results.
    const hasWork = (this.replyOwed || this.announcements.isWaiting) && !usingTool;
    if (this.link.state === 'closed' && hasWork) return this.connect();
    if (this.session) this.syncSession(this.session);
    const retires =
      this.isOutdated && !this.turnOpen && !isBusy(this.handler?.activity ?? INACTIVE);
    if (retires) this.close();

    const activity = this.handler?.activity ?? {
      ...INACTIVE,
      link: this.link.state,
      thinking: this.link.state === 'connecting' && this.replyOwed,
    };
    const { intake = 'none', note } = this.link.state === 'closed' ? {} : this.link.connection;
    this.reports.emit({
      type: 'activity',
      activity: { ...activity, usingTool, intake, linkNote: note },
    });
    if (retires) this.reports.emit({ type: 'retired' });
  }

  private syncSession(session: Session): void {
    const { handler } = session;
    const { replyOwed } = this;
    this.isRetrying = false;
    for (const { parts } of this.pending.take()) handler.addMessage(parts);
    if (replyOwed) handler.gate.want();

    const announcement = this.announcements.takeIfQuiet(handler.activity, this.turnOpen);
    if (announcement) {
      handler.addMessage(textParts(requestFor(announcement)));
      // The user did not ask for this turn, so nothing in it may set off a tool.
      handler.gate.want({ toolsAllowed: false });
    }

    session.follow(this.plan);
    session.connection.watchLag?.(this.turnOpen);
    session.clock.setBusy(this.turnOpen || isBusy(handler.activity));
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
    const { replyOwed, link } = this;
    const other = link.state === 'connecting' && link.connection.socketProblem;
    const detail = other && `A WebSocket failed too: ${other.title}. ${other.detail ?? ''}`.trim();
    this.close();
    this.pending.fail();
    this.isRetrying = false;
    // It is all in the transcript, and keeping it would redial without end.
    this.announcements.clear();
    this.sync();
    this.reports.emit(
      activity
        ? { type: 'dropped', during: activity }
        : { type: 'failed', problem: detail ? { detail, ...cause } : cause, replyOwed },
    );
  }

  private close(): void {
    const { link } = this;
    this.link = { state: 'closed' };
    this.unwatch();
    if (link.state === 'connecting') link.connection.close();
    if (link.state === 'open') link.close();
  }
}
