import type { HotkeyStatus, RecordedHotkey, TalkKey } from '../../shared/ipc/hotkey';
import {
  CHARACTER_KEYS,
  formatChord,
  isMouseButton,
  modifierOf,
  needsHook,
  parseChord,
  type Chord,
} from '../../shared/settings/chord';
import type { TalkMode } from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import { APPROVAL_SHORTCUTS, ApprovalKeys } from './approval-keys';
import { POINTER, ChordRecorder, type Recording } from './chord-recorder';
import { HookSupervisor } from './hook-supervisor';
import { KeyTracker, type KeyReport } from './key-tracker';
import { Keyboard, type Layout } from './keyboard';
import { objectionTo } from './objections';
import { Permissions, type MacPrivacy } from './permissions';
import type { Portal } from './portal';
import type { LockEvent } from './screen-lock';
import { Shortcut, type ShortcutRegistry } from './shortcut';
import { judge, talkShortcutId, type OwnBinding } from './status';

export interface HotkeySystem {
  platform: string;
  shortcuts: ShortcutRegistry;
  /** Throws with the reason, or gives the function that stops it. */
  startHook(report: (report: KeyReport) => void, onCrash: () => void): Promise<() => void>;
  /** On Wayland, where it takes the hook's place. */
  portal?: Portal;
  privacy?: MacPrivacy;
  readLayout(): Promise<Layout | undefined>;
  /** Which of Sayso's windows has the focus. */
  focus(): 'main' | 'other' | undefined;
}

/**
 * The global talk key. The hook supplies down and up but only listens, so the chord is also
 * registered as a shortcut, which keeps it from the app in front and stands in when there is no hook.
 */
export class HotkeyControl {
  readonly pressed = new Signal<TalkKey>();
  readonly changed = new Signal();
  readonly permissions: Permissions;
  readonly approvalKeys: ApprovalKeys;
  private readonly hook: HookSupervisor;
  private readonly shortcut: Shortcut;
  private keyboard: Keyboard;
  private wanted?: { chord: Chord; holds: boolean };
  private bound?: { chord: Chord; tracker: KeyTracker };
  private recorder?: ChordRecorder;
  private ownBinding?: OwnBinding;
  private isLocked = false;

  constructor(private readonly system: HotkeySystem) {
    this.keyboard = new Keyboard(system.platform);
    this.shortcut = new Shortcut(system.shortcuts, () => this.onShortcut());
    this.hook = new HookSupervisor((onCrash) =>
      system.startHook((report) => this.onHook(report), onCrash),
    );
    this.hook.changed.listen(() => {
      if (!this.hook.isRunning) this.tracker?.end();
      this.changed.emit();
    });
    this.permissions = new Permissions(system.privacy);
    this.permissions.changed.listen(({ accessibility }) => {
      if (!accessibility !== !this.permissions.missing.accessibility) void this.hook.restart();
      this.changed.emit();
    });
    system.portal?.changed.listen(() => this.register());
    system.portal?.key.listen(({ id, isDown }) => this.onPortalKey(id, isDown));
    this.approvalKeys = new ApprovalKeys(system, () =>
      this.wanted ? formatChord(this.wanted.chord) : '',
    );
    this.approvalKeys.changed.listen(() => this.changed.emit());
  }

  get status(): HotkeyStatus {
    const { keyboard, system, ownBinding } = this;
    const missingPermissions = this.permissions.missing;
    const chord = (this.bound ?? this.wanted)?.chord;
    const permissionHolder = system.privacy?.holder;
    const known = { caps: chord ? keyboard.caps(chord) : [], missingPermissions, permissionHolder };
    if (!chord || !this.bound) return { ...known, support: 'starting' };
    const source = system.portal ? { portal: system.portal.current } : { hook: this.hook.current };
    return {
      ...known,
      ...judge({ chord, keyboard, shortcut: this.shortcut.state, source, ownBinding }),
    };
  }

  async start(): Promise<void> {
    this.permissions.check();
    if (!this.system.portal) await this.hook.restart();
  }

  bind(hotkey: string, mode: TalkMode = 'hold'): void {
    const chord = parseChord(hotkey);
    const wanted = chord && { chord, holds: mode === 'hold' };
    if (!wanted || JSON.stringify(wanted) === JSON.stringify(this.wanted)) return;
    this.wanted = wanted;
    void this.arm();
  }

  stop(): void {
    this.wanted = undefined;
    this.tracker?.interrupt();
    this.bound = undefined;
    this.recorder?.finish(null);
    this.shortcut.release();
    this.approvalKeys.follow(undefined);
    this.hook.stop();
    this.permissions.stop();
    this.system.portal?.unbind();
  }

  /** Waits for a combination, during which the talk key does nothing. It does not bind it. */
  async record(): Promise<RecordedHotkey> {
    this.recorder?.finish(null);
    this.tracker?.end();
    this.shortcut.release();
    const recording = new Promise<Recording>((resolve) => {
      this.recorder = new ChordRecorder((result) => {
        this.recorder = undefined;
        resolve(result);
      });
    });
    await this.readLayout();
    const verdict = this.review(await recording);
    const { portal } = this.system;
    const isSame = verdict?.ok && this.bound && verdict.hotkey === formatChord(this.bound.chord);
    if (isSame && portal && portal.current.state !== 'bound') portal.askAgain();
    this.register();
    return verdict;
  }

  cancelRecording(): void {
    this.recorder?.cancel();
  }

  /** `sayso press`, `release` or `toggle` was run, which shows that the user has a binding for it. */
  onCommand(key: TalkKey): void {
    if (key === 'down') this.noteBinding({ support: 'hold', backEnd: 'command' });
    if (key === 'toggle') this.noteBinding({ support: 'press-only', backEnd: 'command' });
  }

  /** A key in one of Sayso's own windows. */
  onWindowKey(report: KeyReport, isAltGr = false): void {
    if (isAltGr) this.recorder?.noteAltGr();
    if (this.recorder) return this.recorder.take('window', report);
    // On Windows the hook goes deaf while one of them is focused with the microphone open.
    const standsIn = this.system.platform === 'win32' && this.hook.isRunning;
    if (report.type === 'up' || standsIn) this.tracker?.fromWindow(report);
  }

  /** One of Sayso's windows came to the front. Nothing announces a new layout, so this is when to look. */
  async onFocus(): Promise<void> {
    this.isLocked = false;
    const { bound, keyboard } = this;
    if (!bound || !CHARACTER_KEYS.has(bound.chord.key)) return;
    await this.readLayout();
    const { key } = bound.chord;
    if (this.keyboard.character(key) !== keyboard.character(key)) this.register();
  }

  onLock(event: LockEvent): void {
    if (event !== 'locking') this.isLocked = event === 'locked';
    if (event === 'unlocked') this.onWake();
    else this.onAway();
  }

  onAway(): void {
    this.recorder?.finish(null);
    this.tracker?.interrupt();
    this.pressed.emit('away');
  }

  /** Systems drop hooks and grabs over a sleep or a lock, and do not say so. */
  onWake(): void {
    const { portal } = this.system;
    if (!this.wanted) return;
    if (!portal) void this.hook.restart();
    else if (portal.current.state === 'absent') portal.askAgain();
    void this.arm();
  }

  private get tracker(): KeyTracker | undefined {
    return this.bound?.tracker;
  }

  private async readLayout(): Promise<void> {
    const layout = await this.system.readLayout().catch(() => undefined);
    if (layout) this.keyboard = new Keyboard(this.system.platform, layout);
  }

  private async arm(): Promise<void> {
    const { wanted } = this;
    if (wanted && CHARACTER_KEYS.has(wanted.chord.key)) await this.readLayout();
    if (!wanted || wanted !== this.wanted) return;

    const { chord } = wanted;
    const emit = (key: TalkKey): void => this.emit(key);
    const onDeaf = (): void => this.hook.missedKey();
    this.tracker?.end();
    this.bound = { chord, tracker: new KeyTracker({ ...wanted, emit, onDeaf }) };
    const talk = {
      id: talkShortcutId(chord),
      description: 'Talk to Sayso',
      preferredTrigger: this.keyboard.portalTrigger(chord),
    };
    this.system.portal?.bind([...(needsHook(chord) ? [] : [talk]), ...APPROVAL_SHORTCUTS]);
    this.register();
  }

  private register(): void {
    const portal = this.system.portal?.current.state;
    const leavesItToPortal = portal === 'asking' || portal === 'bound';
    if (this.bound && !this.recorder) {
      const accelerator = this.keyboard.accelerator(this.bound.chord);
      this.shortcut.register(leavesItToPortal ? undefined : accelerator);
    }
    this.changed.emit();
  }

  private review(recording: Recording): RecordedHotkey {
    if (!recording || 'error' in recording) return recording && { ok: false, ...recording };
    const error = objectionTo(recording, this.keyboard) ?? this.obstacleTo(recording);
    return error ? { ok: false, error } : { ok: true, hotkey: formatChord(recording) };
  }

  private obstacleTo(chord: Chord): string | undefined {
    const name = this.keyboard.describe(chord);
    if (needsHook(chord) && !this.hook.isRunning) {
      const where = this.permissions.missing.accessibility ? 'without Accessibility' : 'here';
      return `Sayso cannot hear ${name} alone ${where}. Press it together with another key.`;
    }
    // A portal settles a clash in its own dialog.
    const accelerator = this.system.portal ? undefined : this.keyboard.accelerator(chord);
    const isTaken = accelerator !== undefined && this.shortcut.isTaken(accelerator);
    return isTaken ? `Another app has ${name}. Choose another.` : undefined;
  }

  private onHook(heard: KeyReport): void {
    const report = { ...heard, key: this.keyboard.physicalKey(heard.key) };
    const { key } = report;
    // Secure Input lets the modifiers and the mouse through.
    if (key !== POINTER && !isMouseButton(key) && !modifierOf(key)) this.hook.heardKey();
    if (this.recorder) return this.recorder.take('hook', report);

    // The window hears Escape for itself, except while the shortcut has grabbed the keyboard.
    const isOurs = (): boolean => this.system.focus() !== 'main' || this.tracker?.held === true;
    if (report.type === 'down' && key === 'Escape' && isOurs()) this.emit('escape');
    this.tracker?.fromHook(report);
  }

  private onPortalKey(id: string, isDown: boolean): void {
    const { bound, recorder } = this;
    if (!bound || id !== talkShortcutId(bound.chord)) return;
    // The desktop keeps the bound chord from the window.
    if (recorder && isDown) return recorder.finish(bound.chord);
    bound.tracker.fromPortal(isDown);
    if (isDown) this.noteBinding({ support: 'hold', backEnd: 'portal' });
  }

  private noteBinding(binding: OwnBinding): void {
    if (this.status.worksAnywhere) return;
    this.ownBinding = binding;
    this.changed.emit();
  }

  private onShortcut(): void {
    if (!this.bound) return;
    const { chord, tracker } = this.bound;
    const { isRunning } = this.hook;
    if (isRunning && this.system.platform === 'win32' && this.system.focus()) {
      tracker.fromWindow({ type: 'down', ...chord });
    } else tracker.fromShortcut(this.system.portal ? 'absent' : this.hook.presence);
  }

  private emit(key: TalkKey): void {
    // The hook also hears what is typed on the lock screen.
    if (!this.isLocked) this.pressed.emit(key);
  }
}
