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
import { reasonOf } from './user-json';

const versioned = z.looseObject({ version: z.int().positive().default(SETTINGS_VERSION) });

/** The settings in force: defaults, then what the user chose, then the environment. */
export class SettingsStore {
  readonly changed = new Signal();
  readonly notices: string[] = [];
  /** Only what the user chose is stored, so a new default model reaches everyone else. */
  chosen: Partial<Settings> = {};
  private readonly overrides: Partial<Settings> = {};
  /** Set when writing would destroy something. */
  private readOnlyReason?: string;

  constructor(
    private readonly storage: JsonStorage,
    environment: NodeJS.ProcessEnv,
  ) {
    this.reload();
    this.readEnvironment(environment);
  }

  get current(): Settings {
    return { ...this.saved, ...this.overrides };
  }

  /** Without the environment's values. */
  get saved(): Settings {
    return { ...DEFAULT_SETTINGS, ...this.chosen };
  }

  get overridden(): SettingName[] {
    return Object.keys(this.overrides) as SettingName[];
  }

  /** Takes in what another process, such as `sayso import`, has written. */
  reload(): void {
    try {
      this.load();
    } catch (error) {
      this.chosen = {};
      this.keepAside(error);
    }
    this.changed.emit();
  }

  /** Throws, and changes nothing, when the change cannot be stored. */
  update(patch: Partial<Settings>): void {
    this.checkWritable();
    const chosen = { ...this.chosen, ...patch };
    this.storage.write({ version: SETTINGS_VERSION, ...chosen });
    this.chosen = chosen;
    this.changed.emit();
  }

  checkWritable(): void {
    if (this.readOnlyReason) throw new Error(this.readOnlyReason);
  }

  private load(): void {
    const content = this.storage.read();
    if (content === undefined) return;
    const { version, ...values } = versioned.parse(content);
    if (version > SETTINGS_VERSION) {
      this.refuseWrites(
        `${this.storage.location} is from a newer Sayso. It is left as it is and the defaults are in use. Update Sayso to change settings.`,
      );
      return;
    }
    // Loose, so that a key this version does not know survives the next write.
    this.chosen = settingsSchema.partial().loose().parse(values);
  }

  private keepAside(error: unknown): void {
    const damaged = `The settings file could not be read (${reasonOf(error)}), so the defaults are in use.`;
    try {
      this.notices.push(`${damaged} It was kept as ${this.storage.setAside()}`);
    } catch {
      this.refuseWrites(`${damaged} Repair or remove ${this.storage.location} and restart Sayso.`);
    }
  }

  private refuseWrites(reason: string): void {
    this.readOnlyReason = reason;
    if (!this.notices.includes(reason)) this.notices.push(reason);
  }

  private readEnvironment(environment: NodeJS.ProcessEnv): void {
    for (const [name, variable] of Object.entries(SETTING_VARIABLES)) {
      const value = environment[variable]?.trim();
      if (!value) continue;
      const parsed = settingsSchema.shape[name as SettingName].safeParse(value);
      if (!parsed.success) this.notices.push(`${variable} is unusable. ${reasonOf(parsed.error)}`);
      // A bad value still counts as set: falling back would send the key somewhere unintended.
      Object.assign(this.overrides, { [name]: parsed.data ?? `unusable ${variable}` });
    }
  }
}
