import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { namedProfile } from '../../../../src/main/platform/named-profile';
import { scratchFolder } from '../../../support/services-rig.js';

it('reads ~ as home and clears the empty folder of that name, unless a profile is stored there', () => {
  const before = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(() => process.chdir(before));

  mkdirSync('~/work', { recursive: true });
  expect([namedProfile('~/work'), readdirSync('.')]).toEqual([`${homedir()}/work`, []]);

  mkdirSync('~/work', { recursive: true });
  writeFileSync('~/work/settings.json', '{}');
  expect([namedProfile('~/work'), namedProfile('plain'), namedProfile('')]).toEqual([
    '~/work',
    'plain',
    '',
  ]);
});
