import type { HotkeyStatus, KeyPurpose, RecordedHotkey, TalkKey } from '../../shared/ipc/hotkey';
import { isMouseButton, modifierOf } from '../../shared/settings/chord';
import type { TalkMode } from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import { APPROVAL_SHORTCUTS, ApprovalKeys } from './approval-keys';
import { BindingPair } from './binding-pair';
import { POINTER, ChordRecorder, type Recording } from './chord-recorder';
import { HookSupervisor } from './hook-supervisor';
import { KeyBinding } from './key-binding';
import type { KeyReport } from './key-tracker';
import { Keyboard, type Layout } from './keyboard';
import { Permissions, type MacPrivacy } from './permissions';
import type { Portal } from './portal';
import { reviewRecording } from './review-recording';
import type { LockEvent } from './screen-lock';
import type { ShortcutRegistry } from './shortcut';
import { judge, shortcutId, type OwnBinding } from './status';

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
 * The global keys, for talking and for dictating. The hook supplies down and up but only listens,
 * so each chord is also registered as a shortcut, which keeps it from the app in front and stands
 * in when there is no hook.
 */
export class HotkeyControl {
  readonly pressed = new Signal<TalkKey>();
  readonly dictated = new Signal<TalkKey>();
  readonly changed = new Signal();
  readonly permissions: Permissions;
  readonly approvalKeys: ApprovalKeys;
  private readonly hook: HookSupervisor;
  private readonly bindings: BindingPair;
  private keyboard: Keyboard;
  private recorder?: ChordRecorder;
  private armings = 0;
  private isLocked = false;

  constructor(private readonly system: HotkeySystem) {
    this.keyboard = new Keyboard(system.platform);
    const binding = (purpose: KeyPurpose, signal: Signal<TalkKey>): KeyBinding =>
      new KeyBinding(purpose, {
        shortcuts: system.shortcuts,
        // The hook also hears what is typed on the lock screen.
        emit: (key) => this.isLocked || signal.emit(key),
        onShortcut: () => this.onShortcut(this.bindings[purpose]),
        onDeaf: () => this.hook.missedKey(),
      });
    this.bindings = new BindingPair(
      binding('talk', this.pressed),
      binding('dictate', this.dictated),
    );
    this.hook = new HookSupervisor((onCrash) =>
      system.startHook((report) => this.onHook(report), onCrash),
    );
    this.hook.changed.listen(() => {
      if (!this.hook.isRunning) for (const { tracker } of this.bindings.all) tracker?.end();
      this.changed.emit();
    });
    this.permissions = new Permissions(system.privacy);
    this.permissions.changed.listen(({ accessibility }) => {
      if (!accessibility !== !this.permissions.missing.accessibility) void this.hook.restart();
      this.changed.emit();
    });
    system.portal?.changed.listen(() => this.register());
    system.portal?.key.listen(({ id, isDown }) => this.onPortalKey(id, isDown));
    this.approvalKeys = new ApprovalKeys(
      system,
      (chord) => this.bindings.ownerOf(chord) !== undefined,
    );
    this.approvalKeys.changed.listen(() => this.changed.emit());
  }

  get status(): HotkeyStatus {
    return this.statusOf(this.bindings.talk);
  }

  /** Undefined while dictation has no key. */
  get dictationStatus(): HotkeyStatus | undefined {
    return this.bindings.dictate.wanted && this.statusOf(this.bindings.dictate);
  }

  async start(): Promise<void> {
    this.permissions.check();
    if (!this.system.portal) await this.hook.restart();
  }

  bind(hotkey: string, mode: TalkMode = 'hold', dictationHotkey = ''): void {
    if (this.bindings.want(hotkey, dictationHotkey, mode === 'hold')) void this.arm();
  }

  stop(): void {
    this.armings++;
    for (const binding of this.bindings.all) binding.stop();
    this.recorder?.finish(null);
    this.approvalKeys.follow(undefined);
    this.hook.stop();
    this.permissions.stop();
    this.system.portal?.unbind();
  }

  /** Waits for a combination, during which the keys do nothing. It does not bind it. */
  async record(purpose: KeyPurpose = 'talk'): Promise<RecordedHotkey> {
    this.recorder?.finish(null);
    for (const { tracker, shortcut } of this.bindings.all) {
      tracker?.end();
      shortcut.release();
    }
    const recording = new Promise<Recording>((resolve) => {
      this.recorder = new ChordRecorder((result) => {
        this.recorder = undefined;
        resolve(result);
      });
    });
    await this.readLayout();
    const recorded = await recording;
    const { portal } = this.system;
    const verdict = reviewRecording(recorded, {
      purpose,
      keyboard: this.keyboard,
      ownerOf: (hotkey) => this.bindings.ownerOf(hotkey),
      hasHook: this.hook.isRunning,
      lacksAccessibility: !!this.permissions.missing.accessibility,
      // A portal settles a clash in its own dialog.
      isTaken: (accelerator) => !portal && this.bindings.talk.shortcut.isTaken(accelerator),
    });
    const isSame = verdict?.ok && this.bindings.ownerOf(verdict.hotkey) === purpose;
    if (isSame && portal && portal.current.state !== 'bound') portal.askAgain();
    this.register();
    return verdict;
  }

  cancelRecording(): void {
    this.recorder?.cancel();
  }

  /** `sayso press`, `release` or `toggle` was run, which shows that the user has a binding for it. */
  onCommand(key: TalkKey, purpose: KeyPurpose = 'talk'): void {
    const support = key === 'down' ? 'hold' : 'press-only';
    if (key !== 'up') this.noteBinding(this.bindings[purpose], { support, backEnd: 'command' });
  }

  /** A key in one of Sayso's own windows. */
  onWindowKey(report: KeyReport, isAltGr = false): void {
    if (isAltGr) this.recorder?.noteAltGr();
    if (this.recorder) return this.recorder.take('window', report);
    // On Windows the hook goes deaf while one of them is focused with the microphone open.
    const standsIn = this.system.platform === 'win32' && this.hook.isRunning;
    if (report.type === 'down' && !standsIn) return;
    this.bindings.pass(report, 'fromWindow');
  }

  /** One of Sayso's windows came to the front. Nothing announces a new layout, so this is when to look. */
  onFocus(): Promise<void> {
    this.isLocked = false;
    return this.followLayout();
  }

  async followLayout(): Promise<void> {
    const { keyboard } = this;
    const { characterKeys } = this.bindings;
    if (characterKeys.length === 0) return;
    await this.readLayout();
    const hasMoved = (key: string): boolean =>
      this.keyboard.character(key) !== keyboard.character(key);
    if (characterKeys.some(hasMoved)) this.register();
  }

  onLock(event: LockEvent): void {
    if (event !== 'locking') this.isLocked = event === 'locked';
    if (event === 'unlocked') this.onWake();
    else this.onAway();
  }

  onAway(): void {
    this.recorder?.finish(null);
    for (const { tracker } of this.bindings.all) tracker?.interrupt();
    for (const signal of [this.pressed, this.dictated]) signal.emit('away');
  }

  /** Systems drop hooks and grabs over a sleep or a lock, and do not say so. */
  onWake(): void {
    const { portal } = this.system;
    if (!this.bindings.talk.wanted) return;
    if (!portal) void this.hook.restart();
    else if (portal.current.state === 'absent') portal.askAgain();
    void this.arm();
  }

  private statusOf({ purpose, chord, bound, shortcut, ownBinding }: KeyBinding): HotkeyStatus {
    const { keyboard, system } = this;
    const missingPermissions = this.permissions.missing;
    const permissionHolder = system.privacy?.holder;
    const known = { caps: chord ? keyboard.caps(chord) : [], missingPermissions, permissionHolder };
    if (!chord || !bound) return { ...known, support: 'starting' };
    const source = system.portal ? { portal: system.portal.current } : { hook: this.hook.current };
    return {
      ...known,
      ...judge({ purpose, chord, keyboard, shortcut: shortcut.state, source, ownBinding }),
    };
  }

  private async readLayout(): Promise<void> {
    const layout = await this.system.readLayout().catch(() => undefined);
    if (layout) this.keyboard = new Keyboard(this.system.platform, layout);
  }

  private async arm(): Promise<void> {
    const arming = ++this.armings;
    if (this.bindings.characterKeys.length > 0) await this.readLayout();
    if (arming !== this.armings) return;
    for (const binding of this.bindings.all) binding.arm();
    const own = this.bindings.all.flatMap((binding) => binding.forPortal(this.keyboard));
    this.system.portal?.bind([...own, ...APPROVAL_SHORTCUTS]);
    this.register();
  }

  private register(): void {
    const portal = this.system.portal?.current.state;
    const leavesItToPortal = portal === 'asking' || portal === 'bound';
    // Both go first, since one may be taking over the other's chord.
    for (const { shortcut } of this.bindings.all) shortcut.release();
    for (const { bound, shortcut } of this.recorder ? [] : this.bindings.all) {
      shortcut.register(
        bound && !leavesItToPortal ? this.keyboard.accelerator(bound.chord) : undefined,
      );
    }
    this.changed.emit();
  }

  private onHook(heard: KeyReport): void {
    const report = { ...heard, key: this.keyboard.physicalKey(heard.key) };
    const { key } = report;
    // Secure Input lets the modifiers and the mouse through.
    if (key !== POINTER && !isMouseButton(key) && !modifierOf(key)) this.hook.heardKey();
    if (this.recorder) return this.recorder.take('hook', report);

    if (report.type === 'down' && key === 'Escape' && !this.isLocked) {
      // The window hears Escape for itself, except while the shortcut has grabbed the keyboard.
      const isOurs = this.system.focus() !== 'main' || this.bindings.talk.tracker?.held;
      if (isOurs) this.pressed.emit('escape');
      this.dictated.emit('escape');
    }
    this.bindings.pass(report, 'fromHook');
  }

  private onPortalKey(id: string, isDown: boolean): void {
    const binding = this.bindings.all.find(
      ({ purpose, bound }) => bound && id === shortcutId(purpose, bound.chord),
    );
    if (!binding?.bound) return;
    // The desktop keeps the bound chord from the window.
    if (this.recorder && isDown) return this.recorder.finish(binding.bound.chord);
    binding.bound.tracker.fromPortal(isDown);
    if (isDown) this.noteBinding(binding, { support: 'hold', backEnd: 'portal' });
  }

  private noteBinding(binding: KeyBinding, heard: OwnBinding): void {
    if (this.statusOf(binding).worksAnywhere) return;
    binding.ownBinding = heard;
    this.changed.emit();
  }

  private onShortcut(binding: KeyBinding): void {
    if (!binding.bound) return;
    const { chord, tracker } = binding.bound;
    const report = { type: 'down', ...chord } as const;
    if (this.bindings.isRivals(binding, report)) return;
    const { platform, portal } = this.system;
    if (this.hook.isRunning && platform === 'win32' && this.system.focus())
      tracker.fromWindow(report);
    else tracker.fromShortcut(portal ? 'absent' : this.hook.presence);
  }
}
