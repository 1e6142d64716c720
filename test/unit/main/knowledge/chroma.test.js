import { expect, it } from 'vitest';
import { Chroma } from '../../../../src/main/knowledge/remote/chroma';
import { servicesRig } from '../../../support/services-rig.js';
import { serve } from '../../../support/toolbox-rig.js';

const { signal } = new AbortController();

async function chromaAnswering(respond) {
  const { origin, requests } = await serve(respond);
  const settings = { chromaUrl: origin, chromaCollection: 'notes' };
  return { chroma: new Chroma(servicesRig({ settings })), requests };
}

it('deletes no more than 8 files in one filter', async () => {
  const collection = { id: 'c1', name: 'notes', configuration_json: {} };
  const { chroma, requests } = await chromaAnswering(() => ({ body: collection }));
  await chroma.prepare(signal);
  const paths = Array.from({ length: 19 }, (_, index) => `/notes/${index}.md`);
  await chroma.removeFiles(paths, signal);
  const batches = requests
    .filter(({ url }) => url.pathname.endsWith('/delete'))
    .map(({ body }) => JSON.parse(body).where.sayso_file.$in);
  expect(batches.map(({ length }) => length)).toEqual([8, 8, 3]);
  expect(new Set(batches.flat()).size).toBe(19);
}, 20_000);

it('keeps the reason of a 403', async () => {
  const body = { message: 'This key is for another database' };
  const { chroma } = await chromaAnswering(() => ({ status: 403, body }));
  await expect(chroma.prepare(signal)).rejects.toThrow('403: This key is for another database');
}, 20_000);
