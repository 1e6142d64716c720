// How often the built-in commands choose the right tool, on CLINC150 (Larson et al., CC BY 3.0).
// npm run bench -- commands [--misses]. With --misses it lists the errors of the working half and
// leaves the held-aside half unrun: patterns are written from that mode only.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createServer } from 'vite';
import { ROOT } from '../../../scripts/setup/process.js';

const DATA = path.join(ROOT, '../shared/data/clinc150-train.tsv');
/** The tool for each intent, and what a user would answer if asked for the missing detail. */
const WANTED = {
  time: ['current_datetime', 'Paris'],
  date: ['current_datetime', 'Paris'],
  timer: ['timer', 'five minutes'],
  calculator: ['calculator', 'two plus two'],
  weather: ['weather', 'Paris'],
};
/** Commands too, so they are not unrelated, but they are no part of the target. */
const ALSO = {
  measurement_conversion: ['calculator', 'meters'],
  alarm: ['timer', 'at seven'],
  reminder_update: ['timer', 'at seven'],
};
/** These ask what was to be remembered or reminded of, which a timer or a memory may hold. */
const LEFT_OUT = ['reminder'];
const TOOLS =
  'current_datetime timer calculator weather rag_knowledge web_search memory clipboard_manager'.split(
    ' ',
  );

if (!existsSync(DATA)) {
  console.log('Skipped: ../shared/data/clinc150-train.tsv is absent.');
  process.exit(0);
}

// Not importSource, whose loader has closed by the time the answerer imports its libraries.
const vite = await createServer({
  root: ROOT,
  appType: 'custom',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { CommandsAnswerer } = await vite.ssrLoadModule(
  '/src/main/answerers/commands/commands-answerer.ts',
);

/** The first tool that the words set off. Only the choice is measured, so the tool does not run. */
async function toolFor(answerer, text) {
  let tool;
  let about;
  await answerer.answer({
    prompt: { kind: 'user', parts: [{ type: 'text', text }] },
    tools: TOOLS.map((name) => ({ name, enabled: true })),
    signal: new AbortController().signal,
    say() {},
    log: (event) => (about = event.tool),
    async runTools([{ name }]) {
      tool = name;
      return [{ output: '', outcome: { status: 'cancelled' }, wantsReply: false }];
    },
  });
  return { tool, about };
}

async function judge([intent, text]) {
  const answerer = new CommandsAnswerer();
  const [wanted, detail] = WANTED[intent] ?? ALSO[intent] ?? [];
  const { tool, about } = await toolFor(answerer, text);
  if (!wanted) return { intent: 'unrelated', text, ran: tool, asked: !tool && about };
  // A detail such as "two plus two" works by itself, so the first turn must have been about the tool.
  const asked = !tool && about === wanted && (await toolFor(answerer, detail)).tool === wanted;
  return { intent, text, ran: tool === wanted, asked };
}

function report(title, results) {
  const row = (name, rows) => {
    const share = (test) => {
      const count = rows.filter(test).length;
      return `${((100 * count) / rows.length).toFixed(1)}% (${count})`;
    };
    const columns = {
      'tool at once': share((r) => r.ran),
      'or asked': share((r) => r.ran || r.asked),
    };
    return [name, { requests: rows.length, ...columns }];
  };
  const of = (intent) =>
    row(
      intent,
      results.filter((each) => each.intent === intent),
    );
  console.log(`\n${title}`);
  console.table(
    Object.fromEntries([
      ...Object.keys(WANTED).map(of),
      row(
        'all five (target 85%)',
        results.filter(({ intent }) => intent in WANTED),
      ),
      ...Object.keys(ALSO).map(of),
      row(
        'unrelated (target under 2%)',
        results.filter(({ intent }) => intent === 'unrelated'),
      ),
    ]),
  );
}

const rows = readFileSync(DATA, 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split('\t'))
  .filter(([intent]) => !LEFT_OUT.includes(intent));
const isHeldAside = ([, text]) => createHash('sha256').update(text).digest()[0] % 2 === 1;
const working = await Promise.all(rows.filter((row) => !isHeldAside(row)).map(judge));
report('Working half', working);
if (process.argv.includes('--misses')) {
  for (const { intent, text, ran, asked } of working) {
    if ((intent === 'unrelated') === Boolean(ran || asked))
      console.log(intent, ran || asked || '', '|', text);
  }
} else {
  report('Held-aside half', await Promise.all(rows.filter(isHeldAside).map(judge)));
}
await vite.close();
