import { z } from 'zod';
import { SETTINGS_VERSION, settingsSchema, type Settings } from '../../../shared/settings/settings';
import type { Draft } from './draft';

const FORMAT = 'sayso-settings';

const exportSchema = z.object({
  version: z.int().max(SETTINGS_VERSION, 'it is from a newer Sayso'),
  settings: settingsSchema.partial(),
});

/** Secrets are never among the settings, so there is nothing to leave out. */
export function writeOwnExport(settings: Partial<Settings>): string {
  return `${JSON.stringify({ format: FORMAT, version: SETTINGS_VERSION, settings }, null, 2)}\n`;
}

export function isOwnExport(document: Record<string, unknown>): boolean {
  return document.format === FORMAT;
}

export function readOwnExport(document: unknown): Draft {
  const { webhooks, requestTools, mcpServers, ...settings } = exportSchema.parse(document).settings;
  // The login item belongs to a computer, and is made only by its switch.
  delete settings.startAtLogin;
  const warnings = ['An export holds no secrets. Enter those that are needed in Settings.'];
  return { format: 'Sayso export', settings, webhooks, requestTools, mcpServers, warnings };
}
