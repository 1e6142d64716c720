import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Knowledge } from '../../src/main/knowledge/knowledge';
import { workerFunctions } from '../../src/main/knowledge/worker-functions';
import { writeFiles } from './documents.js';
import { scratchFolder, servicesRig } from './services-rig.js';
import { until } from './time.js';

/** The real Knowledge over a folder with these files, its workers in this process. */
export function knowledgeRig(files = {}, options = {}) {
  const { settings, worker = workerFunctions, readTimeoutMs, ...rest } = options;
  const folder = writeFiles(scratchFolder(), files);
  const rig = servicesRig({
    settings: { knowledgePaths: [folder], ...settings },
    workers: { knowledge: worker },
    ...rest,
  });
  const search = (query, limit) =>
    rig.knowledge.search(query, { limit, signal: new AbortController().signal });
  Object.assign(rig, {
    folder,
    search,
    at: (name) => path.join(folder, name),
    /** The files that a query finds, best first. */
    found: async (query, limit) =>
      (await search(query, limit)).sources.map((source) => path.relative(folder, source.path)),
    /** As the next command would: a new Knowledge on the same profile. */
    again() {
      const knowledge = new Knowledge(rig, readTimeoutMs);
      onTestFinished(() => knowledge.close());
      return (rig.knowledge = knowledge);
    },
    /** As the app does. Resolves with the report once indexing is over. */
    async follow() {
      rig.knowledge.follow();
      await until('the index', () => rig.knowledge.status.state !== 'indexing');
      return rig.knowledge.status.report;
    },
  });
  rig.again();
  return rig;
}
