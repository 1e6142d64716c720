import { parse } from 'dotenv';
import { SECRET_VARIABLES, type SecretName } from '../../../shared/settings/secrets';
import {
  SETTING_VARIABLES,
  settingsSchema,
  type SettingName,
  type Settings,
} from '../../../shared/settings/settings';
import { inEntry, type Draft } from './draft';

const ASSIGNMENT = /^\s*(export\s+)?[\w.-]+\s*=/;
const QUOTED_VALUE = /=[ \t]*("(\\.|[^"\\])*"|'[^']*'|`[^`]*`)/gs;

export function isEnvFile(text: string): boolean {
  return text.split('\n').some((line) => ASSIGNMENT.test(line));
}

export function readEnvFile(text: string): Draft {
  // dotenv passes over a line it cannot read, which would lose a key without a word.
  const lines = text
    .replace(QUOTED_VALUE, (value) => `=${value.replace(/[^\n]/g, '')}`)
    .split('\n');
  const bad = lines.findIndex(
    (line) => !/^\s*(#|$)/.test(line) && (!ASSIGNMENT.test(line) || /^[^=]*=\s*["']/.test(line)),
  );
  if (bad >= 0) throw new Error(`line ${bad + 1} is not NAME=value, or its quote is never closed`);

  const settings: Partial<Settings> = {};
  const secrets = new Map<SecretName, string>();
  const unused: string[] = [];
  for (const [variable, value] of Object.entries(parse(text))) {
    const setting = nameOf<SettingName>(SETTING_VARIABLES, variable);
    const secret = nameOf<SecretName>(SECRET_VARIABLES, variable);
    if (!value.trim()) continue;
    if (secret)
      secrets.set(secret, secret === 'searxngPassword' ? value : value.trim().replace(/\/$/, ''));
    else if (!setting) unused.push(variable);
    else
      Object.assign(settings, {
        [setting]: inEntry(variable, () => settingsSchema.shape[setting].parse(value)),
      });
  }
  const warnings = unused.length > 0 ? [`Sayso has no use for ${unused.join(', ')}.`] : [];
  return { format: '.env file', settings, secrets, warnings };
}

function nameOf<Name extends string>(
  variables: Partial<Record<Name, string>>,
  variable: string,
): Name | undefined {
  return (Object.keys(variables) as Name[]).find(
    (name) => variables[name] === variable.toUpperCase(),
  );
}
