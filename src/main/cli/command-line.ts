import { parseArgs } from 'node:util';
import { expandHome } from '../platform/user-path';

export const USAGE = `Usage: sayso [--user-data-dir=DIR] [COMMAND]

With no command, opens the app.

  ask TEXT [--json] [--yes]      Answer, using tools; --yes approves them
      --audio IN.wav             Take the question from a recording instead
      --speak OUT.wav            Also write the answer as speech
      --model NAME               Answer with this model
  knowledge add PATH             Index a folder or a file, and keep it among the sources
  knowledge search QUERY [--json] [--limit N]
  tools list [--json]            List the tools, and what each still needs
  tools run NAME [JSON] [--yes]  Run one, and print what the model would get; --yes approves
  mcp login NAME [--no-browser]  Sign in to an MCP server; --no-browser prints the address
  mcp logout NAME
  import FILE [--yes]            Preview an import; --yes applies it
  doctor [--json] [--wait]       Try each part of Sayso; --wait gives slow parts over ten seconds
  say TEXT                       Have the running app speak
  press | release | toggle       Work the running app's talk key
      --dictate                  Work its dictation key instead
  allow | deny                   Answer the approval that the running app shows
  --help | --version

A TEXT or QUERY of "-" reads one per line from standard input.`;

/** Anything else is text: "- buy eggs" must not be read as a run of flags with -y among them. */
const FLAG = /^(-[yhv]|--[\w-]*(=[^]*)?|-psn_\S+)$/;
/** No argument can hold it. */
const AS_TEXT = '\0';

const SWITCHES = ['json', 'yes', 'help', 'version'] as const;
const OPTIONS = ['limit', 'audio', 'speak', 'model'] as const;

/** An option that was given no value is the empty string. */
export type CommandLine = {
  words: string[];
  noBrowser?: true;
  wait?: true;
  dictate?: true;
} & Record<(typeof SWITCHES)[number], boolean> &
  Partial<Record<(typeof OPTIONS)[number], string>>;

/** Undefined when it asks for the app. Flags that are not Sayso's are Chromium's, and are let through. */
export function parseCommandLine(args: string[]): CommandLine | undefined {
  const { values, positionals } = parseArgs({
    args: args.map((arg) => (FLAG.test(arg) || !arg.startsWith('-') ? arg : AS_TEXT + arg)),
    strict: false,
    options: {
      json: { type: 'boolean' },
      yes: { type: 'boolean', short: 'y' },
      'no-browser': { type: 'boolean' },
      wait: { type: 'boolean' },
      dictate: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean', short: 'v' },
      limit: { type: 'string' },
      audio: { type: 'string' },
      speak: { type: 'string' },
      model: { type: 'string' },
    },
  });
  const words = positionals.map((word) => word.replace(AS_TEXT, ''));
  if (words.length === 0 && !values.help && !values.version && !values.dictate) return undefined;
  const line: CommandLine = {
    words,
    json: false,
    yes: false,

    help: false,
    version: false,
  };
  for (const name of SWITCHES) line[name] = values[name] === true;
  for (const name of OPTIONS) {
    const value = values[name];
    if (value !== undefined)
      line[name] = typeof value === 'string' ? value.replace(AS_TEXT, '') : '';
  }
  if (values['no-browser'] === true) line.noBrowser = true;
  if (values.wait === true) line.wait = true;
  if (values.dictate === true) line.dictate = true;
  // A shell leaves ~ alone in quotes and after "=", and those of Windows always do.
  line.audio &&= expandHome(line.audio);
  line.speak &&= expandHome(line.speak);
  const takesPaths = words[0] === 'import' || (words[0] === 'knowledge' && words[1] === 'add');
  if (takesPaths) line.words = words.map(expandHome);
  return line;
}

export class UsageError extends Error {}
