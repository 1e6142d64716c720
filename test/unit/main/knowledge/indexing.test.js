import Database from 'libsql';
import * as fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { tryLock } from '../../../../src/main/knowledge/index/database';
import { workerFunctions } from '../../../../src/main/knowledge/worker-functions';
import { pdf, SCAN, writeFiles } from '../../../support/documents.js';
import { knowledgeRig } from '../../../support/knowledge-rig.js';
import { scratchFolder } from '../../../support/services-rig.js';

const PATIENT = { timeout: 10_000 };
/** A worker in this process lets go of its lock only when its work ends, so a kill has to end it. */
const untilKilled = (worker) => new Promise((_, reject) => worker.onExit(reject));

/** A real worker, with `onRead(name)` called as it is about to read a file. */
const watched = (onRead) => (main) => {
  const functions = workerFunctions({
    waiting: main.waiting,
    filesChanged: main.filesChanged,
    async reading(file, ...progress) {
      await main.reading(file, ...progress);
      if (file) await onRead(path.basename(file));
    },
  });
  const sync = (folder, request) => functions.sync(folder, { ...request, isCareful: true });
  return { ...functions, sync };
};

it('starts no worker until there is a source, and asks for one', () => {
  const rig = knowledgeRig({}, { settings: { knowledgePaths: [] } });
  rig.knowledge.follow();
  expect([rig.started, rig.knowledge.tools()[0].needs]).toEqual([[], ['knowledgePaths']]);
});

it('skips what is hidden or installed, follows links once, and goes round no loop', async () => {
  const names = ['in/a.txt', 'in/.git/b.txt', 'in/node_modules/c.txt', 'in/~$d.txt', 'in/e.png'];
  const rig = knowledgeRig(
    Object.fromEntries([...names, 'beside.txt', 'far/f.txt'].map((name) => [name, 'walrus'])),
  );
  const links = { self: '.', up: '..', knot: 'knot', far: '../far', 'twin.txt': 'a.txt' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, rig.at(`in/${name}`));
  rig.values.knowledgePaths = [rig.at('in'), rig.at('in/a.txt')];
  expect((await rig.found('walrus')).sort()).toEqual(['in/a.txt', 'in/far/f.txt']);
});

// Other systems refuse such a name.
it.runIf(process.platform === 'linux')(
  'asks for a name that is not UTF-8 to be changed',
  async () => {
    const rig = knowledgeRig({ 'a.txt': 'walrus' });
    fs.writeFileSync(Buffer.from(rig.at('café.txt'), 'latin1'), 'walrus');
    const skipped = [{ reason: 'Its name is not UTF-8. Rename it.' }];
    expect(await rig.knowledge.indexAll()).toMatchObject({ documents: 1, skipped });
  },
);

it('follows adds, edits, renames and deletes while the app runs', async () => {
  const rig = knowledgeRig({
    'edit.txt': 'otter',
    'old/moved.txt': 'walrus',
    'gone.txt': 'walrus',
  });
  await rig.follow();
  writeFiles(rig.folder, { 'edit.txt': 'walrus', 'deep/er/added.txt': 'walrus' });
  fs.renameSync(rig.at('old'), rig.at('new'));
  fs.rmSync(rig.at('gone.txt'));
  await expect
    .poll(async () => (await rig.found('walrus')).sort(), PATIENT)
    .toEqual(['deep/er/added.txt', 'edit.txt', 'new/moved.txt']);
  expect([await rig.found('otter'), rig.knowledge.status.report.documents]).toEqual([[], 3]);

  writeFiles(rig.folder, { 'deep/er/added.txt': 'seal' });
  await expect.poll(() => rig.found('seal'), PATIENT).toEqual(['deep/er/added.txt']);
});

it('never answers from a file that changed, and the next command reads only that one', async () => {
  const read = [];
  const worker = watched((name) => read.push(name));
  const rig = knowledgeRig({ 'a.txt': 'otter', 'b.txt': 'seal' }, { worker });
  expect(await rig.found('otter')).toEqual(['a.txt']);
  writeFiles(rig.folder, { 'a.txt': 'walrus' });
  expect(await rig.found('otter')).toEqual([]);
  rig.again();
  expect([await rig.found('walrus'), read]).toEqual([['a.txt'], ['a.txt', 'b.txt', 'a.txt']]);
});

it('reports a missing folder, and need not read it again when it is back', async () => {
  const read = [];
  const rig = knowledgeRig({ 'drive/a.txt': 'otter' }, { worker: watched((n) => read.push(n)) });
  rig.values.knowledgePaths = [rig.at('drive')];
  await rig.knowledge.indexAll();
  fs.renameSync(rig.at('drive'), rig.at('away'));
  rig.again();
  expect(await rig.search('otter')).toMatchObject({
    sources: [],
    note: expect.stringMatching(/drive is missing/),
  });
  fs.renameSync(rig.at('away'), rig.at('drive'));
  rig.again();
  expect([await rig.found('otter'), read]).toEqual([['drive/a.txt'], ['a.txt']]);
});

it.each([
  ['crashes', (rig) => rig.started.at(-1).kill(), 'crashed', undefined],
  ['hangs', () => {}, 'took longer', 500],
])(
  'lists a file that %s the worker, and after a second try leaves it alone',
  async (_, act, reason, readTimeoutMs) => {
    let tries = 0;
    const worker = watched((name) => {
      if (name !== 'b.txt') return;
      tries++;
      act(rig);
      return untilKilled(rig.started.at(-1));
    });
    const files = { 'a.txt': 'otter', 'b.txt': 'otter', 'c.txt': 'otter' };
    const rig = knowledgeRig(files, { worker, readTimeoutMs });
    const skipped = [{ path: rig.at('b.txt'), reason: expect.stringContaining(reason) }];
    expect(await rig.knowledge.indexAll()).toMatchObject({ documents: 2, skipped });
    expect(await rig.again().indexAll()).toMatchObject({ documents: 2, skipped });
    expect(tries).toBe(2);
  },
);

it('answers from what is there, although a missing folder has all the best passages', async () => {
  const rig = knowledgeRig({
    'drive/a.html': '<h1>a</h1>otter<h1>b</h1>otter'.repeat(99),
    'b.txt': 'An old, fat otter.',
  });
  rig.values.knowledgePaths = [rig.at('drive'), rig.at('b.txt')];
  await rig.knowledge.indexAll();
  fs.renameSync(rig.at('drive'), rig.at('away'));
  expect(await rig.found('otter')).toEqual(['b.txt']);
});

it('blames no file when the worker is ended once from outside', async () => {
  const rig = knowledgeRig(
    { 'a.txt': 'otter', 'b.txt': 'otter' },
    {
      worker: (main) =>
        workerFunctions({
          waiting: main.waiting,
          async reading(...args) {
            await main.reading(...args);
            if (rig.started.length > 1) return;
            rig.started[0].kill();
            await untilKilled(rig.started[0]);
          },
        }),
    },
  );
  expect(await rig.knowledge.indexAll()).toMatchObject({ documents: 2, skipped: [] });
  expect(rig.started).toHaveLength(2);
});

it('searches while it indexes, can be cancelled, and resumes where it was', async () => {
  const files = Array.from({ length: 120 }, (_, at) => [`${100 + at}.txt`, 'otter']);
  const read = [];
  const worker = watched((name) => read.push(name) === 110 && untilKilled(rig.started[0]));
  const rig = knowledgeRig(Object.fromEntries(files), { worker });
  rig.knowledge.follow();
  await expect.poll(() => read.length, PATIENT).toBe(110);
  expect(await rig.search('otter', 1)).toMatchObject({
    sources: [{}],
    note: expect.stringMatching(/not finished/),
  });
  rig.knowledge.cancelIndexing();
  rig.knowledge.follow();
  expect(rig.knowledge.status.state).toBe('cancelled');

  rig.knowledge.reindex();
  expect(await rig.follow()).toMatchObject({ documents: 120, skipped: [] });
  expect(read.length).toBeLessThanOrEqual(130);
});

it('waits its turn while another process is indexing', async () => {
  const rig = knowledgeRig({ 'a.txt': 'otter' });
  await rig.knowledge.indexAll();
  const unlock = tryLock(path.join(rig.profile, 'knowledge'));
  rig.again().follow();
  await expect.poll(() => rig.knowledge.status.progress?.step, PATIENT).toBe('waiting');
  expect(await rig.found('otter')).toEqual(['a.txt']);
  unlock();
  expect(await rig.follow()).toMatchObject({ documents: 1 });
});

describe('the index is rebuilt', () => {
  const change = (sql) => (file) => new Database(file).exec(sql);
  const overwrite = (start) => (file) =>
    fs.writeFileSync(file, fs.readFileSync(file).fill('not sqlite', start));
  it.each([
    ['when it is not a database', overwrite(0)],
    ['when its pages are damaged', overwrite(8192)],
    ['when it is of another version', change('PRAGMA user_version = 999')],
    ['when it is of the first version', change('PRAGMA user_version = 1')],
  ])('%s', async (_when, damage) => {
    const rig = knowledgeRig({ 'a.txt': 'otter' });
    await rig.knowledge.indexAll();
    // A copy, since this process still has the original open.
    const original = new Database(path.join(rig.profile, 'knowledge/index.db'));
    rig.profile = scratchFolder();
    const file = path.join(writeFiles(rig.profile, { 'knowledge/lock': '' }), 'knowledge/index.db');
    original.exec(`VACUUM INTO '${file}'`);
    onTestFinished(() => void original.close());
    damage(file);
    rig.again();
    expect(await rig.found('otter')).toEqual(['a.txt']);
  });
});

it('finds damage that gives no error, when told to scan again', async () => {
  const rig = knowledgeRig({ 'a.txt': 'otter' });
  await rig.follow();
  const db = new Database(path.join(rig.profile, 'knowledge/index.db'));
  db.exec(`UPDATE terms_data SET block = x'ffffffff'`);
  rig.knowledge.reindex();
  await rig.follow();
  expect(await rig.found('otter')).toEqual(['a.txt']);
});

it('deletes the index with the last folder', async () => {
  const rig = knowledgeRig({ 'a.txt': 'otter' });
  await rig.follow();
  rig.values.knowledgePaths = [];
  expect([await rig.follow(), fs.readdirSync(rig.profile)]).toEqual([undefined, []]);
});

it('lets only an indexed document be opened', async () => {
  const rig = knowledgeRig({ 'a.txt': 'otter', 'run.sh': 'echo', '.hidden.txt': 'otter' });
  fs.symlinkSync('run.sh', rig.at('link.txt'));
  await rig.knowledge.indexAll();
  const check = (name) => rig.knowledge.checkOpenable(rig.at(name));
  await check('a.txt');
  await expect(check('run.sh')).rejects.toThrow('only files that it has indexed');
  await expect(check('.hidden.txt')).rejects.toThrow('only files that it has indexed');
  await expect(check('link.txt')).rejects.toThrow('not a document');
  fs.rmSync(rig.at('a.txt'));
  await expect(check('a.txt')).rejects.toThrow('no longer there');
});

it('accounts for every file: read, read with gaps, skipped, or counted by its kind', async () => {
  const rig = knowledgeRig({
    'a.txt': 'otter',
    receipt: pdf(['otter']),
    'lease.pdf': pdf(['walrus', { drawn: SCAN }]),
    'old.doc': Buffer.from('d0cf11e0', 'hex'),
    password: 'otter',
    ...Object.fromEntries(
      ['1.jpg', '2.JPG', '3.jpg', '4.jpg', 'song.mp3'].map((name) => [name, '']),
    ),
  });
  const report = {
    documents: 3,
    skippedCount: 1,
    skipped: [{ path: rig.at('old.doc') }],
    partlyReadCount: 1,
    partlyRead: [{ path: rig.at('lease.pdf'), reason: expect.stringMatching(/^Page 2 is only/) }],
    unread: [
      { kind: '.jpg', count: 4, examples: ['1.jpg', '2.JPG', '3.jpg'] },
      { kind: '.mp3', count: 1 },
      { kind: 'no extension', count: 1, examples: ['password'] },
    ],
  };
  expect(await rig.knowledge.indexAll()).toMatchObject(report);
  expect(await rig.again().indexAll()).toMatchObject(report);
  expect((await rig.found('otter')).sort()).toEqual(['a.txt', 'receipt']);
  expect((await rig.search('walrus')).note).toMatch(/^lease.pdf: Page 2 is only pictures/);
  await expect(rig.knowledge.checkOpenable(rig.at('receipt'))).rejects.toThrow('Open it yourself');
});
