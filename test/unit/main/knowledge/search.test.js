import { expect, it } from 'vitest';
import { forModel, resultOf } from '../../../../src/main/knowledge/result';
import { MAX_OUTPUT_BYTES } from '../../../../src/shared/limits';
import { pdf } from '../../../support/documents.js';
import { knowledgeRig } from '../../../support/knowledge-rig.js';

const FILES = {
  'cafe.txt': 'Le café de Zoë ouvre tôt, Hauptstraße 5.',
  'code.md': 'Call getUserById, and retry on ERR_CONN_RESET. Part XJ-4471 needs version 2.10.1.',
  'near.txt': 'Part 4471 and part XJ need version 2.1.10, in C.',
  'cpp.txt': 'Written in C++.',
  'run.txt': 'She was running two libraries, for 1,500 people.',
  'hamlet.txt': 'To be, or not to be.',
  'zh.txt': '我们的会议在北京举行。我的猫喜欢鱼。',
  'ja.txt': '東京タワーの高さは333メートルです。',
  'Boiler manual.md': '# Pressure\nKeep it at one bar.\n# Noise\nBleed the radiators.',
  'apart.txt': 'The rate was low. Much later on came a sudden, great interest.',
  'together.txt': 'The interest rate was low. Much later on came a sudden, great.',
};

it('finds a passage however the question spells it', async () => {
  const { found } = knowledgeRig(FILES);
  const expected = {
    'CAFE zoe': 'cafe.txt',
    ['café'.normalize('NFD')]: 'cafe.txt',
    hauptstrasse: 'cafe.txt',
    'get user by id': 'code.md',
    getuserbyid: 'code.md',
    err_conn_reset: 'code.md',
    xj4471: 'code.md',
    'XJ-4471': 'code.md',
    'version 2.10.1': 'code.md',
    'c++': 'cpp.txt',
    'Who runs a library?': 'run.txt',
    1500: 'run.txt',
    'to be or not to be': 'hamlet.txt',
    '会议在哪里？': 'zh.txt',
    猫: 'zh.txt',
    ﾀﾜｰの高さ: 'ja.txt',
    'interest rate': 'together.txt',
    'NOT "café AND (zoë* OR -x) NEAR/2 body: ^\'\0': 'cafe.txt',
  };
  const best = {};
  for (const query of Object.keys(expected)) [best[query]] = await found(query);
  expect(best).toEqual(expected);
});

it('counts the file’s name and the heading, and cites both', async () => {
  const { search, at } = knowledgeRig(FILES);
  const file = at('Boiler manual.md');
  expect(await search('What about the boiler’s noise?', 1)).toEqual({
    context: `[1] ${file}, Noise\nBleed the radiators.`,
    sources: [{ path: file, heading: 'Noise', text: 'Bleed the radiators.' }],
  });
});

it.each(['What is the zeppelin?', '"', '* - ()'])('says that %j finds nothing', async (query) => {
  expect(await knowledgeRig(FILES).search(query)).toEqual({
    context: expect.stringContaining('Nothing was found'),
    sources: [],
  });
});

it('finds the one passage where two very common words meet', async () => {
  const sections = (word) => Array.from({ length: 6100 }, (_, at) => `<h1>${at % 2}</h1>${word}`);
  const { found } = knowledgeRig({
    'a.txt': 'red apple',
    'b.html': sections('red').join(''),
    'c.html': sections('apple').join(''),
  });
  expect((await found('a red apple'))[0]).toBe('a.txt');
  expect(await found('red', 20)).toHaveLength(20);
}, 20_000);

it('gives the model each passage once, and the card the way to find it', () => {
  const sources = ['a', 'b', 'c', 'd', 'e'].map((name) => ({
    path: name,
    text: name.repeat(2000),
  }));
  const result = forModel(resultOf(sources));
  expect(JSON.stringify(result).length).toBeLessThan(12_000);
  expect(result.sources.map(({ span }) => result.context.slice(...span))).toEqual(
    sources.map(({ text }) => text),
  );
});

it('fits a server’s long reply into what the model can take', () => {
  const sources = Array.from({ length: 99 }, (_, at) => ({
    path: `${at}`,
    text: '"é'.repeat(999),
  }));
  const result = forModel({ context: '語'.repeat(99_999), sources });
  expect(Buffer.byteLength(JSON.stringify(result))).toBeLessThanOrEqual(MAX_OUTPUT_BYTES);
  expect(result.context.length).toBeGreaterThan(3000);
});

it('stems each document of a mixed folder by its own language', async () => {
  const { found } = knowledgeRig({
    'en.txt': 'The bees die when the winters are long.',
    'de.txt': 'Die Häuser werden im Herbst mit neuen Fenstern versehen.',
    'fr.txt': 'Les chevaux sont dans les écuries avec leurs propriétaires.',
    'es.txt': 'Las informaciones de los vecinos están en la oficina.',
    'pl.txt': 'Klucze do piwnicy są u sąsiadki, ale nie w nocy.',
    'ru.txt': 'Ключи от квартиры лежат у соседей. Ёлка в подвале.',
    'ar.txt': 'أَنْتَ تدفع الإيجارات لِلْمَالِكِ في ٢٠٢٦',
    'he.txt': 'הַמַּפְתֵּחַ נמצא בַּמַּרְתֵּף',
    'power.html': '10<sup>3</sup>',
    'lease.pdf': pdf(['A rent-\nfree month.']),
  });
  const expected = {
    'When does a bee die?': ['en.txt'],
    'Hat das Haus ein Fenster?': ['de.txt'],
    cheval: ['fr.txt'],
    ecurie: ['fr.txt'],
    información: ['es.txt'],
    piwnica: ['pl.txt'],
    квартира: ['ru.txt'],
    елки: ['ru.txt'],
    ايجار: ['ar.txt'],
    مالك: ['ar.txt'],
    2026: ['ar.txt'],
    מפתח: ['he.txt'],
    למרתף: ['he.txt'],
    103: [],
    'rent free': ['lease.pdf'],
  };
  const actual = {};
  for (const query of Object.keys(expected)) actual[query] = await found(query, 1);
  expect(actual).toEqual(expected);
});
