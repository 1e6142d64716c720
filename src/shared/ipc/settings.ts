import { z } from 'zod';
import type { Problem } from '../problems';
import { settingsPageSchema, type SettingsPage } from '../settings/pages';
import { OWN_SECRETS, type SecretName } from '../settings/secrets';
import { settingsSchema } from '../settings/settings';
import type { Saved } from './result';

export type KeyCheck =
  | { verdict: 'refused'; problem: Problem }
  /** The key may be fine, but something else would stop a session or stopped the check. */
  | { verdict: 'doubtful'; problem: Problem }
  | { verdict: 'works' };

/** What an import would do. It holds no secret. */
export interface ImportPreview {
  format: string;
  changes: string[];
  /** The programs that Sayso would start. */
  commands: string[];
  warnings: string[];
}

const storage = z.enum(['keychain', 'memory']);
/** Secrets refuses a name that the settings have no use for. */
const secretName = z.custom<SecretName>((name) => typeof name === 'string');
const secret = z.string().max(8192);

export const settingsRequests = {
  updateSettings: settingsSchema.partial().strict(),
  reloadSettings: z.void(),
  acceptDefaultSettings: z.void(),
  openSettings: settingsPageSchema.optional(),
  checkKey: secret,
  setSecret: z.object({
    name: secretName,
    value: secret,
    storage,
  }),
  removeSecret: secretName,
  copySecret: z.enum(OWN_SECRETS),
  /** With no text, main asks for a file. */
  previewImport: z.string().optional(),
  applyImport: storage,
  exportSettings: z.void(),
};

export interface SettingsReplies {
  updateSettings: Saved;
  reloadSettings: undefined;
  acceptDefaultSettings: Saved;
  openSettings: undefined;
  checkKey: KeyCheck;
  setSecret: Saved;
  removeSecret: Saved;
  copySecret: Saved;
  /** Null when the user chose no file. */
  previewImport: { ok: true; preview: ImportPreview } | { ok: false; error: string } | null;
  applyImport: Saved;
  exportSettings: Saved | null;
}

export interface SettingsPushes {
  onSettingsPage: SettingsPage;
}
