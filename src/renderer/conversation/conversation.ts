import { createStore } from 'zustand/vanilla';
import { shallow } from 'zustand/vanilla/shallow';
import { pictureParts, textParts } from '../../shared/conversation/parts';
import { TALK_MODES } from '../../shared/conversation/talk-modes';
import type { OpenConversation } from '../../shared/ipc/history';
import type { TalkKey } from '../../shared/ipc/hotkey';
import type { Announcement } from '../../shared/ipc/windows';
import { IDLE_HANG_UP_MS, MAX_TURN_MS } from '../../shared/limits';
import { problem, type Problem } from '../../shared/problems';
import type { TalkMode } from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import type { CaptureReport } from '../capture/messages';
import {
  beginsTurn,
  explainDrop,
  isListening,
  isUnderWay,
  listensIdly,
  type ConversationState,
} from './conversation-state';
import { INACTIVE, isBusy, type Engine, type EngineReport } from './engine';
import { QUICK_CALL_MS, showLater } from './show-later';
import type { Transcript } from './transcript';
import { TurnAudio, type TurnAudioParts } from './turn-audio';
import { advance, IDLE, isAudioEffect, type Effect, type TurnEvent } from './turn-machine';

interface ConversationParts extends TurnAudioParts {
  engine: Engine;
  transcript: Transcript;
  mode: TalkMode;
}

/** Feeds every input to the turn machine, and carries out its effects on the audio and the engine. */
export class Conversation {
  readonly store = createStore<ConversationState>(() => ({
    turn: IDLE,
    activity: INACTIVE,
    microphone: 'closed',
    level: 0,
  }));
  /** What is on screen. */
  readonly view = createStore(() => this.store.getState());
  readonly transcript: Transcript;
  /** The user has begun to speak, or has sent a message. */
  readonly turnBegan = new Signal();
  private engine: Engine;
  private mode: TalkMode;
  private readonly audio: TurnAudio;
  private idleTimer?: ReturnType<typeof setTimeout>;
  private turnTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly parts: ConversationParts) {
    const { capture, microphone } = parts;
    this.engine = parts.engine;
    this.transcript = parts.transcript;
    this.mode = parts.mode;
    this.audio = new TurnAudio(parts, this.store);

    this.engine.reports.listen(this.onReport);
    capture.reports.listen(this.onCapture);
    microphone.failed.listen((cause) => {
      this.dispatch({ type: 'stop' });
      this.showTrouble(cause, false);
    });
    const show = showLater(() => this.view.setState(this.state, true));
    const showToolUse = showLater(show, QUICK_CALL_MS);
    this.store.subscribe((state, before) =>
      state.activity === before.activity || !state.activity.usingTool ? show() : showToolUse(),
    );
    this.store.subscribe((state, before) => {
      if (beginsTurn(state, before)) this.turnBegan.emit();
      if (listensIdly(state) !== listensIdly(before)) this.watchIdleness(listensIdly(state));
    });
  }

  /** `at` is when the key moved, by Date.now(). */
  key(key: TalkKey, at = Date.now()): void {
    if (key === 'down') this.press(this.mode, at);
    else if (key === 'up') this.release(at);
    else if (key === 'toggle') this.toggle(at);
    else if (key === 'away') this.leave();
    // In another app, Escape is Sayso's business only while a turn is under way.
    else if (isUnderWay(this.state)) this.cancel();
  }

  press(mode: TalkMode = this.mode, at = Date.now()): void {
    if (!isListening(this.state.turn)) this.dismiss();
    const { speaking } = this.state.activity;
    this.dispatch({ type: 'press', mode, at, speaking });
  }

  release(at = Date.now()): void {
    this.dispatch({ type: 'release', at });
  }

  /** A press with no release to follow. */
  toggle(at = Date.now()): void {
    this.press(TALK_MODES[this.mode].latches ? this.mode : 'toggle', at);
  }

  cancel(): void {
    this.dismiss();
    this.dispatch({ type: 'cancel', busy: isBusy(this.state.activity) });
  }

  /** `pictures` are data URLs that are fit to send. */
  type(text: string, pictures: string[] = []): void {
    this.turnBegan.emit();
    this.dismiss();
    this.dispatch({ type: 'typed' });
    this.engine.send([...textParts(text), ...pictureParts(pictures)]);
  }

  announce(announcement: Announcement): void {
    this.transcript.add({ kind: 'note', id: crypto.randomUUID(), ...announcement });
    this.engine.say(announcement.text);
  }

  retry(): void {
    this.dismiss();
    this.dispatch({ type: 'retry' });
  }

  dismiss(): void {
    this.store.setState({ trouble: undefined, heardNothing: undefined });
  }

  setMode(mode: TalkMode): void {
    if (mode === this.mode) return;
    // The service's turn detection changes with hands-free, so speech under way cannot be finished.
    if (
      TALK_MODES[mode].streams !== TALK_MODES[this.mode].streams &&
      this.state.turn.state !== 'idle'
    ) {
      this.dispatch({ type: 'cancel', busy: false });
    }
    this.mode = mode;
  }

  /** At once, so that nothing more goes where the window no longer says it does. */
  setEngine(engine: Engine): void {
    if (engine === this.engine) return;
    const cutsShort = isUnderWay(this.state) || this.state.turn.state !== 'idle';
    this.hangUp();
    this.engine.reports.forget(this.onReport);
    this.store.setState({ activity: INACTIVE });
    if (cutsShort) this.showTrouble(problem('engine-changed'), false);
    this.engine = engine;
    engine.reports.listen(this.onReport);
  }

  /** For dictation: what is said next must not be sent, and a reply must not be written down. */
  giveWay(): void {
    if (this.state.activity.speaking) this.dispatch({ type: 'cancel', busy: false });
    else this.dispatch({ type: 'stop' });
  }

  /** Stops the listening, the reply and its tools. */
  hangUp(): void {
    this.dismiss();
    this.stopListening();
    this.engine.hangUp();
  }

  /** Hangs up, and goes on from these entries instead. */
  open(conversation: OpenConversation): void {
    this.hangUp();
    this.transcript.open(conversation);
  }

  /** A question that was already asked is still answered, and its tools still finish. */
  private leave(): void {
    this.dispatch({ type: 'away' });
    this.parts.microphone.close();
    this.engine.rest();
  }

  private stopListening(): void {
    this.dispatch({ type: 'cancel', busy: false });
    this.parts.microphone.close();
  }

  private get state(): ConversationState {
    return this.store.getState();
  }

  private dispatch(event: TurnEvent): void {
    const before = this.state.turn;
    const [turn, ...effects] = advance(before, event);
    this.store.setState({ turn });
    for (const effect of effects) this.perform(effect, 'at' in event ? event.at : Date.now());
    this.audio.route();

    if (isListening(before) && !isListening(turn)) {
      clearTimeout(this.turnTimer);
      this.audio.rest();
    }
  }

  /** Hands-free mode must not go on sending a room that nobody is talking to. */
  private watchIdleness(isIdle: boolean): void {
    clearTimeout(this.idleTimer);
    if (!isIdle) return;
    this.idleTimer = setTimeout(() => {
      this.stopListening();
      this.showTrouble(problem('idle'), false);
    }, IDLE_HANG_UP_MS);
  }

  private perform(effect: Effect, at: number): void {
    const { engine } = this;
    if (effect === 'record')
      this.turnTimer = setTimeout(() => this.dispatch({ type: 'stop' }), MAX_TURN_MS);
    if (isAudioEffect(effect)) return this.audio.perform(effect, at);
    switch (effect) {
      case 'connect':
        return engine.connect();
      case 'open-turn':
        return engine.openTurn();
      case 'close-turn':
        return engine.closeTurn();
      case 'clear-input':
        return engine.clearInput();
      case 'commit':
        return engine.commit();
      case 'cancel-reply':
        return engine.cancel();
      case 'retry-reply':
        return engine.retry();
      case 'report-drop':
        return this.showTrouble(problem('dropped'), false);
    }
  }

  private readonly onCapture = (report: CaptureReport): void => {
    switch (report.type) {
      case 'level':
        return this.audio.showLevel(report.level);
      case 'drained':
        return this.dispatch(report);
      case 'silent':
        this.dispatch(report);
        return this.audio.showSilence();
      case 'disturbed':
        return this.engine.restartInput?.(report.isCostly);
      case 'gap':
        // A microphone that failed has said more already.
        if (!this.state.trouble) this.showTrouble(problem('sound-lost'), false);
        return;
      default:
        return this.engine.hear(report);
    }
  };

  private readonly onReport = (report: EngineReport): void => {
    const { activity } = this.state;
    switch (report.type) {
      case 'activity': {
        const isLost = activity.link === 'open' && report.activity.link !== 'open';
        // Of a hands-free stream, only speech that the service was hearing is worth resending.
        if (isLost && TALK_MODES[this.mode].streams && !activity.hearing) {
          this.parts.capture.command({ type: 'acknowledge' });
        }
        if (!shallow(activity, report.activity)) this.store.setState({ activity: report.activity });
        return this.audio.route();
      }
      case 'input-cleared':
        return this.parts.capture.command({ type: 'resume' });
      case 'acknowledged':
      case 'retired':
        return this.dispatch(report);
      case 'dropped': {
        const trouble = explainDrop(this.state.turn, report.during, this.transcript.entries);
        if (trouble) this.store.setState({ trouble });
        return this.dispatch(report);
      }
      case 'failed':
        this.showTrouble(report.problem, report.replyOwed);
        return this.dispatch(report);
      case 'problem':
        return this.showTrouble(report.problem, report.replyOwed);
    }
  };

  private showTrouble(cause: Problem, replyOwed: boolean): void {
    this.store.setState({ trouble: { problem: cause, replyOwed } });
  }
}
