import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/setup/process.js';
import { expect, test } from '../support/fixtures.js';
import { SUITE } from './install-conformance.js';
import { NEWER_NODE } from './newer-node.js';

const CLIENT = `"${process.execPath}" ${path.relative(ROOT, import.meta.dirname)}/conformance-client.js`;
const suite = (...args) => spawnSync(NEWER_NODE, [SUITE, ...args], { cwd: ROOT, encoding: 'utf8' });

// Lines such as "  - auth/basic-cimd [2025-11-25]". Those of the draft and extension groups have no date.
const listing = suite('list', '--client').stdout ?? '';
const scenarios = [...listing.matchAll(/^ +- (\S+) \[\d/gm)].map(([, name]) => name);

test('the suite has 20 client scenarios outside its draft and extension groups', () => {
  expect(scenarios).toHaveLength(20);
});

for (const scenario of scenarios) {
  test(`the command line passes ${scenario}`, () => {
    const { status, stderr } = suite(
      'client',
      '--command',
      CLIENT,
      '--scenario',
      scenario,
      '--timeout',
      '110000',
    );
    // A warning counts as a failure here, as it does in the suite's own verdict.
    expect(stderr).toContain('OVERALL: PASSED');
    expect(status).toBe(0);
  });
}
