import { z } from 'zod';

export const settingsPageSchema = z.enum([
  'general',
  'voice',
  'speech',
  'hotkey',
  'audio',
  'tools',
  'knowledge',
  'webhooks',
  'requests',
  'flowise',
  'mcp',
  'desktop',
  'privacy',
  'cost',
  'api',
  'transfer',
]);
export type SettingsPage = z.infer<typeof settingsPageSchema>;
