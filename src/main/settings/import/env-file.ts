import { SECRET_VARIABLES, type SecretName } from '../../../shared/settings/secrets';
import {
  SETTING_VARIABLES,
  settingsSchema,
  type SettingName,
  type Settings,
} from '../../../shared/settings/settings';
import { readEntries, type Draft } from './draft';

const NAME = String.raw`[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*`;
const QUOTED = String.raw`("(?:\\[^]|[^"\\])*"|'[^']*'|\x60[^\x60]*\x60)[^\S\n]*(?:#[^\n]*)?`;
/** An assignment, which may run over several lines inside quotes, or else any one line. */
const STATEMENT = new RegExp(String.raw`(?:${NAME}(?:${QUOTED}|([^\n]*))|[^\n]*)(?:\n|$)`, 'g');
const REFERENCE = /\$\{(\w+)(?::?-([^{}]*))?\}|\$([A-Za-z_]\w*)/g;
/** Variables that each use another several times would otherwise grow without end. */
const MAX_REFERENCES = 200;

interface Assignment {
  /** As typed, inside its quotes. */
  text: string;
  quote: string;
  /** What followed a space and a #. */
  comment?: string;
}

export function isEnvFile(text: string): boolean {
  const assignment = new RegExp(`^${NAME}`);
  return text.split('\n').some((line) => assignment.test(line));
}

/** Readers of .env files disagree about #, $ and \, so a warning says what was made of each. */
export function readEnvFile(text: string): Draft {
  const warnings: string[] = [];
  const assignments = assignmentsOf(text, warnings);
  const settings: Partial<Settings> = {};
  const secrets = new Map<SecretName, string>();
  const unused: string[] = [];
  const referred = new Set<string>();
  let references = 0;

  const fill = (variable: string, isSecret: boolean, trail: string[] = []): string => {
    const { text: typed = '', quote } = assignments.get(variable) ?? {};
    if (quote === "'") return typed;
    const value = quote === '"' ? typed.replaceAll('\\"', '"') : typed;
    return value.replace(REFERENCE, (whole, braced?: string, fallback?: string, bare = '') => {
      // A password may well have a $ in it.
      if (isSecret && !braced && !(whole === value && assignments.has(String(bare)))) return whole;
      if (++references > MAX_REFERENCES) throw new Error('it refers to too many variables');
      const name = braced ?? String(bare);
      const isKnown = assignments.has(name) && name !== variable && !trail.includes(name);
      const found = (isKnown && fill(name, isSecret, [...trail, variable])) || fallback;
      if (found === undefined) throw new Error(`${whole} has no value in this file`);
      referred.add(name);
      warnings.push(`${whole} in ${variable} is filled in.`);
      return found;
    });
  };

  const { leftOut } = readEntries([...assignments], (assignment, variable) => {
    const setting = nameOf<SettingName>(SETTING_VARIABLES, variable);
    const secret = nameOf<SecretName>(SECRET_VARIABLES, variable);
    if (!assignment.text.trim()) return;
    if (!setting && !secret) return void unused.push(variable);
    const value = fill(variable, secret !== undefined);
    if (setting) Object.assign(settings, { [setting]: settingsSchema.shape[setting].parse(value) });
    if (secret) {
      const isPassword = secret === 'searxngPassword';
      const kept = isPassword ? value : value.trim().replace(/\/$/, '');
      secrets.set(secret, kept);
      if (kept !== value) warnings.push(`${variable} loses the spaces or the slash at its ends.`);
      if (assignment.comment !== undefined)
        warnings.push(`${variable} ends before its #. Quote it if the rest belongs to it.`);
    }
    warnings.push(...doubtsAbout(variable, assignment, value));
  });

  const idle = unused.filter((variable) => !referred.has(variable));
  if (idle.length > 0) warnings.push(`Sayso has no use for ${idle.join(', ')}.`);
  return { format: '.env file', settings, secrets, warnings: [...leftOut, ...warnings] };
}

function assignmentsOf(text: string, warnings: string[]): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  let line = 1;
  for (const [whole, variable, quoted, bare = ''] of text.matchAll(STATEMENT)) {
    if (variable && (quoted || !/^["']/.test(bare))) {
      const [value = '', comment] = bare.split(/(?<=\s)#|^#(?=\s|$)/);
      const assignment = quoted
        ? { text: quoted.slice(1, -1), quote: quoted.charAt(0) }
        : { text: value.trim(), quote: '', comment };
      const earlier = assignments.get(variable)?.text;
      if (earlier && earlier !== assignment.text)
        warnings.push(`${variable} is given twice. The one on line ${line} is used.`);
      assignments.set(variable, assignment);
    } else if (!/^\s*(#|$)/.test(whole)) {
      warnings.push(
        `The text on line ${line} is left out: it is not NAME=value, or its quote is never closed.`,
      );
    }
    line += whole.split('\n').length - 1;
  }
  return assignments;
}

function doubtsAbout(variable: string, { quote }: Assignment, value: string): string[] {
  const doubts = [
    quote === '' && value.includes('#') && 'a #, which some programs take for a comment',
    quote !== "'" && /\$\w/.test(value) && 'a $, which some programs take for a variable',
    quote === '"' && value.includes('\\') && 'a backslash, which some programs take for an escape',
    /^[“‘„].*[”’“]$/.test(value) && 'curly quotes around it',
  ];
  return doubts.flatMap((doubt) => (doubt ? `${variable} has ${doubt}. It is kept as typed.` : []));
}

function nameOf<Name extends string>(
  variables: Partial<Record<Name, string>>,
  variable: string,
): Name | undefined {
  return (Object.keys(variables) as Name[]).find(
    (name) => variables[name] === variable.toUpperCase(),
  );
}
