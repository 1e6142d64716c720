import { fork } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../../scripts/setup/process.js';
import { writeFiles } from '../../support/documents.js';
import { importSource } from '../../support/source.js';

const { Knowledge } = await importSource('src/main/knowledge/knowledge.ts');
const { DEFAULT_SETTINGS } = await importSource('src/shared/settings/settings.ts');

const VOCABULARY = 60_000;
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((first) => [...'aiou'].map((v) => first + v));
const COMMONEST = 'the of and to a in is that for it with as was on by'.split(' ');

export const atMost = (most) => ({ text: `≤ ${most}`, isMet: (value) => value <= most });

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Knowledge as a command has it, on a new profile. */
export function openKnowledge(scratch, paths) {
  const settings = { ...DEFAULT_SETTINGS, knowledgePaths: paths };
  const children = [];
  const knowledge = new Knowledge({
    profile: mkdtempSync(path.join(scratch, 'profile-')),
    settings: () => settings,
    startWorker() {
      const child = fork(path.join(ROOT, 'out/main/knowledge-worker.js'), {
        serialization: 'advanced',
      });
      children.push(child);
      return {
        post: (message) => child.send(message),
        on: (listener) => child.on('message', listener),
        onExit: (listener) => child.on('exit', listener),
        kill: () => child.kill(),
      };
    },
  });
  return {
    knowledge,
    settings,
    /** At normal priority, so that other work on the machine does not starve it. */
    index: () => knowledge.index.update({ isUrgent: true }),
    search: (query, limit) => knowledge.search(query, { limit, signal: AbortSignal.timeout(9000) }),
    /** The most memory that the first worker has held. Linux only. */
    peakMegabytes: () =>
      /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${children[0].pid}/status`, 'utf8'))[1] / 1024,
    /** The processor time that it has used, which other work on the machine does not change. */
    cpuSeconds() {
      const fields = readFileSync(`/proc/${children[0].pid}/stat`, 'utf8').split(' ');
      return (Number(fields[13]) + Number(fields[14])) / 100;
    },
  };
}

/** The same numbers on every run. */
export function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The word of this rank. The first are English, and the rest are made up. */
export function wordAt(rank) {
  if (rank < COMMONEST.length) return COMMONEST[rank];
  let word = '';
  for (let rest = rank + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
    word += SYLLABLES[rest % SYLLABLES.length];
  }
  return word;
}
const WORDS = Array.from({ length: VOCABULARY }, (_, rank) => wordAt(rank));

/** By Zipf's law, as in real text: a few words are in nearly every passage. */
export function words(random, count) {
  return Array.from({ length: count }, () => WORDS[Math.floor(VOCABULARY ** random()) - 1]).join(
    ' ',
  );
}

/** A folder of Markdown files, each of 360 words in three sections. */
export function corpus(scratch, count) {
  const folder = path.join(scratch, `corpus-${count}`);
  if (existsSync(folder)) return folder;
  const random = seeded(count);
  const section = () =>
    `## ${words(random, 3)}\n\n${words(random, 58)}.\n\n${words(random, 59)}.\n\n`;
  for (let at = 0; at < count; at++) {
    writeFiles(folder, {
      [`${Math.floor(at / 100)}/note-${at}.md`]: section() + section() + section(),
    });
  }
  return folder;
}
