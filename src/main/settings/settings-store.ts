import { z } from 'zod';
import {
  DEFAULT_SETTINGS,
  SETTING_VARIABLES,
  SETTINGS_VERSION,
  settingsSchema,
  type SettingName,
  type Settings,
} from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import type { JsonStorage } from './json-storage';
import { parseSettings, withBadValues, type BadSetting } from './parse-settings';
import { reasonOf } from './user-json';

const versioned = z.looseObject({ version: z.int().positive().default(SETTINGS_VERSION) });

/** The default of one of these could send, keep, spend or run what the user had ruled out. */
const SAFEGUARDS: SettingName[] = [
  'engine',
  'provider',
  'baseUrl',
  'answerer',
  'answerUrl',
  'transcriptionUrl',
  'speechUrl',
  'knowledgeBackend',
  'knowledgePaths',
  'tools',
  'saveHistory',
  'historyDays',
  'dailyCap',
  'prices',
];
const WHILE_UNREADABLE: Partial<Settings> = { saveHistory: false, localApi: false };

/** The settings in force: defaults, then what the user chose, then the environment. */
export class SettingsStore {
  readonly changed = new Signal();
  /**
   * Why the user's choices are not known. Until the file is repaired or the user accepts the
   * defaults, nothing may be sent or saved.
   */
  unreadable?: string;
  /** Only what the user chose is stored, so a new default model reaches everyone else. */
  chosen: Partial<Settings> = {};
  private readonly overrides: Partial<Settings> = {};
  private bad: BadSetting[] = [];
  private readonly reported: string[] = [];
  /** Set for a file from a newer version, which is never overwritten. */
  private readOnlyReason?: string;

  constructor(
    private readonly storage: JsonStorage,
    environment: NodeJS.ProcessEnv,
  ) {
    this.reload();
    this.readEnvironment(environment);
  }

  get current(): Settings {
    return { ...this.saved, ...this.overrides, ...(this.unreadable ? WHILE_UNREADABLE : {}) };
  }

  get notices(): string[] {
    const ignored = this.bad.map(
      ({ reason }) => `A value in ${this.storage.location} is not being used. ${reason}`,
    );
    return [...(this.unreadable ? [] : ignored), ...this.reported];
  }

  /** Without the environment's values. */
  get saved(): Settings {
    return { ...DEFAULT_SETTINGS, ...this.chosen };
  }

  get overridden(): SettingName[] {
    return Object.keys(this.overrides) as SettingName[];
  }

  /** For this process alone, as the environment's values are. */
  override(values: Partial<Settings>): void {
    Object.assign(this.overrides, values);
  }

  /** Takes in what another process, such as `sayso import`, has written. */
  reload(): void {
    this.read();
    this.changed.emit();
  }

  /** Goes on without what could not be read, and keeps the file aside. Throws if it cannot be moved. */
  acceptDefaults(): void {
    if (!this.unreadable) return;
    if (this.readOnlyReason) this.reported.push(this.readOnlyReason);
    else {
      this.reported.push(`The settings file was kept as ${this.storage.setAside()}`);
      this.bad = [];
      this.write(this.chosen);
    }
    this.unreadable = undefined;
    this.changed.emit();
  }

  /** Throws while nothing may be sent or saved. */
  checkReadable(): void {
    if (!this.unreadable) return;
    throw new Error(
      `${this.unreadable} Nothing is sent or saved until you repair it, or open Sayso and choose the defaults.`,
    );
  }

  /** Throws, and changes nothing, when the change cannot be stored. */
  update(patch: Partial<Settings>): void {
    this.checkWritable();
    // The file may have been edited by hand meanwhile.
    this.read();
    try {
      this.checkWritable();
      this.write({ ...this.chosen, ...patch });
    } finally {
      this.changed.emit();
    }
  }

  checkWritable(): void {
    this.checkReadable();
    if (this.readOnlyReason) throw new Error(this.readOnlyReason);
  }

  private read(): void {
    this.unreadable = undefined;
    try {
      this.load();
    } catch (error) {
      this.unreadable = `${this.storage.location} could not be read (${reasonOf(error)}).`;
    }
  }

  private load(): void {
    const content = this.storage.read();
    const { version, ...values } = versioned.parse(content === undefined ? {} : content);
    if (version > SETTINGS_VERSION) {
      const isNewer = `${this.storage.location} is from a newer Sayso.`;
      this.readOnlyReason = `${isNewer} It is left as it is and the defaults are in use. Update Sayso to change settings.`;
      if (!this.reported.includes(this.readOnlyReason)) this.unreadable = isNewer;
      return;
    }
    this.readOnlyReason = undefined;
    ({ good: this.chosen, bad: this.bad } = parseSettings(values));
    if (!this.bad.some(({ name }) => SAFEGUARDS.includes(name))) return;
    const reasons = this.bad.map(({ reason }) => reason).join('; ');
    this.unreadable = `${this.storage.location} has a value that cannot be used (${reasons}).`;
  }

  private write(chosen: Partial<Settings>): void {
    const values = withBadValues(chosen, this.bad);
    this.storage.write({ version: SETTINGS_VERSION, ...values });
    this.chosen = chosen;
    if (this.bad.length > 0) this.bad = parseSettings(values).bad;
  }

  private readEnvironment(environment: NodeJS.ProcessEnv): void {
    for (const [name, variable] of Object.entries(SETTING_VARIABLES)) {
      const value = environment[variable]?.trim();
      if (!value) continue;
      const parsed = settingsSchema.shape[name as SettingName].safeParse(value);
      if (!parsed.success) this.reported.push(`${variable} is unusable. ${reasonOf(parsed.error)}`);
      // A bad value still counts as set: falling back would send the key somewhere unintended.
      Object.assign(this.overrides, { [name]: parsed.data ?? `unusable ${variable}` });
    }
  }
}
