import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ImportPlan } from '../../../../src/main/settings/import/import-plan';
import { settingsSchema } from '../../../../src/shared/settings/settings';
import { damaged, FUZZ } from '../../../support/damaged.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const url = 'http://127.0.0.1:9/x';
const SAMPLES = [
  { mcpServers: { git: { command: 'npx', args: ['-y'], env: { TOKEN: 'abc' }, cwd: '/' } } },
  { inputs: [], servers: { web: { type: 'http', url, headers: { Authorization: 'Bearer x' } } } },
  {
    lights: { url, method: 'POST', authMethod: 'basicAuth', username: 'u', password: 'p' },
    old: url,
  },
  {
    id: 'a',
    name: 'order',
    description: 'Orders.',
    parameters: [{ name: 'item', description: '', type: 'string', required: true }],
    call_settings: { destination: { type: 'web_request', url } },
  },
  {
    format: 'sayso-settings',
    version: 1,
    settings: { voice: 'ash', hotkey: 'F9', tools: { a: {} } },
  },
];
const texts = [
  ...SAMPLES.map((sample) => JSON.stringify(sample, null, 1)),
  `SEARXNG_URL=${url}\nOPENAI_API_KEY="sk-x"\n`,
];

const spliced = fc
  .tuple(
    fc.constantFrom(...texts),
    fc.nat(300),
    fc.nat(20),
    fc.string({ unit: 'binary', maxLength: 5 }),
  )
  .map(([text, at, length, added]) => text.slice(0, at) + added + text.slice(at + length));

it.each([
  ['documents with a wrong part', damaged(SAMPLES).map((value) => JSON.stringify(value))],
  ['cut and spliced text', spliced],
  ['any bytes', fc.uint8Array({ maxLength: 200 })],
])(
  'of %s, an import takes valid settings or changes nothing and says why',
  async (_name, input) => {
    const { store, secrets } = toolboxRig();
    const property = fc.asyncProperty(input, async (content) => {
      store.chosen = {};
      let plan;
      try {
        plan = new ImportPlan(Buffer.from(content), { environment: {} }, store, secrets);
      } catch (error) {
        expect(error.message).toMatch(/cannot be imported: [^]+ Nothing was changed/);
        // These would be a slip in the reader, and not a fault in the file.
        expect([TypeError, RangeError]).not.toContain(error.cause.constructor);
        return void expect(store.chosen).toEqual({});
      }
      await plan.apply('memory');
      expect(settingsSchema.safeParse(store.current).error).toBeUndefined();
      expect(Object.keys(Object.prototype)).toEqual([]);
    });
    await fc.assert(property, FUZZ);
  },
);
