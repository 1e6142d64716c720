import { readFileSync } from 'node:fs';
import path from 'node:path';
import { atMost, corpus, openKnowledge, percentile, seeded, timed, wordAt, words } from './rig.js';

const DOCUMENTS = 10_000;
const QUERIES = 150;

async function cpuTimed({ index, cpuSeconds }) {
  const before = cpuSeconds();
  await index();
  return (cpuSeconds() - before) * 1000;
}

/** The clock starts once the worker is up, so that its start does not flatter the smaller run. */
async function indexed(scratch, count) {
  const rig = openKnowledge(scratch, [corpus(scratch, 20)]);
  await rig.index();
  rig.settings.knowledgePaths = [corpus(scratch, count)];
  const ms = await cpuTimed(rig);
  return { ...rig, ms, megabytes: rig.peakMegabytes() };
}

export async function* scale(scratch) {
  const small = await indexed(scratch, DOCUMENTS / 10);
  await small.knowledge.close();
  const large = await indexed(scratch, DOCUMENTS);
  const { knowledge, settings, search, ms, megabytes } = large;
  yield {
    label: 'Indexing 10,000 documents, against 1,000, CPU ms',
    value: ms,
    against: small.ms,
    target: atMost(12),
  };
  yield {
    label: 'The indexer’s peak memory in those, MB',
    value: megabytes,
    against: small.megabytes,
  };
  yield {
    label: 'An unchanged rescan, against the first scan, CPU ms',
    value: await cpuTimed(large),
    against: ms,
    target: atMost(0.05),
  };

  const random = seeded(7);
  const kinds = {
    '8 words': () => words(random, 8),
    '100 words': () => words(random, 100),
    'only very common words': () =>
      Array.from({ length: 5 }, () => wordAt(Math.floor(random() * 40))).join(' '),
  };
  const p95 = async (query) => {
    const times = [];
    while (times.length < QUERIES) times.push(await timed(() => search(query())));
    return percentile(times, 0.95);
  };
  await search('warm');
  for (const [kind, query] of Object.entries(kinds)) {
    const label = `Search on 10,000 with ${kind}, p95, ms`;
    yield { label, value: await p95(query), digits: 1, target: atMost(50) };
  }

  // Speed must not come from missing things: six words in a row have to find their file.
  let hits = 0;
  for (let count = 0; count < QUERIES; count++) {
    const at = Math.floor(random() * DOCUMENTS);
    const file = path.join(settings.knowledgePaths[0], `${Math.floor(at / 100)}/note-${at}.md`);
    const quote = readFileSync(file, 'utf8').split(' ').slice(20, 26).join(' ');
    if ((await search(quote)).sources.some((source) => source.path === file)) hits++;
  }
  yield {
    label: 'Six-word quotes whose file is in the first five, %',
    value: (100 * hits) / QUERIES,
  };
  await knowledge.close();
}
