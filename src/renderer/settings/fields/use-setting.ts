import { useState } from 'react';
import {
  SETTING_VARIABLES,
  settingsSchema,
  type SettingName,
  type Settings,
} from '../../../shared/settings/settings';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';

interface Setting {
  value: string;
  /** The environment variable that decides it, when one does. */
  variable?: string;
  error?: string;
  /** Says whether it was saved. If not, `error` says why. */
  save: (text: string) => Promise<boolean>;
}

type SettingOf<Value> = {
  [Name in SettingName]: Settings[Name] extends Value ? Name : never;
}[SettingName];

/** The settings that one box or one choice can hold. */
export type SimpleSetting = SettingOf<string | number>;
export type SwitchSetting = SettingOf<boolean>;

/** Checks a change and stores it. Gives the reason when it could not be saved. */
export async function saveSetting(name: SettingName, value: unknown): Promise<string | undefined> {
  const parsed = settingsSchema.shape[name].safeParse(value);
  if (!parsed.success) return parsed.error.issues[0]?.message;
  const saved = await bridge.updateSettings({ [name]: parsed.data });
  return saved.ok ? undefined : saved.error;
}

export function useSetting(name: SimpleSetting): Setting {
  const value = useApp(({ settings }) => String(settings[name]));
  const isOverridden = useApp(({ overridden }) => overridden.includes(name));
  const [error, setError] = useState<string>();

  const save = async (text: string): Promise<boolean> => {
    const reason = await saveSetting(name, text);
    setError(reason);
    return reason === undefined;
  };
  return { value, variable: isOverridden ? SETTING_VARIABLES[name] : undefined, error, save };
}
