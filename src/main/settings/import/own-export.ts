import { z } from 'zod';
import { SETTINGS_VERSION, settingsSchema, type Settings } from '../../../shared/settings/settings';
import { parseSettings } from '../parse-settings';
import type { Draft } from './draft';

const FORMAT = 'sayso-settings';

const exportSchema = z.object({
  version: z.int().max(SETTINGS_VERSION, 'it is from a newer Sayso'),
  settings: z.record(z.string(), z.unknown()),
});

/** Secrets are never among the settings, so there is nothing to leave out. */
export function writeOwnExport(settings: Partial<Settings>): string {
  return `${JSON.stringify({ format: FORMAT, version: SETTINGS_VERSION, settings }, null, 2)}\n`;
}

export function isOwnExport(document: Record<string, unknown>): boolean {
  return document.format === FORMAT;
}

export function readOwnExport(document: unknown): Draft {
  const { good, bad } = parseSettings(exportSchema.parse(document).settings);
  const unknown = Object.keys(good).filter((name) => !Object.hasOwn(settingsSchema.shape, name));
  const { webhooks, requestTools, mcpServers, ...settings } = settingsSchema.partial().parse(good);
  // The login item belongs to a computer, and is made only by its switch.
  delete settings.startAtLogin;
  const warnings = [
    ...bad.map(({ reason }) => `A value is left out: ${reason.replace(/\.$/, '')}.`),
    ...(unknown.length > 0 ? [`Sayso has no use for ${unknown.join(', ')}.`] : []),
    'An export holds no secrets. Enter those that are needed in Settings.',
  ];
  return { format: 'Sayso export', settings, webhooks, requestTools, mcpServers, warnings };
}
