import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const main = { group: ['**/main/**'], message: 'Reach main through the IPC contract.' };
const renderer = { group: ['**/renderer/**'], message: 'Move what both sides need to shared/.' };
const node = { group: ['node:*'], message: 'This code runs in a sandboxed renderer.' };
const electron = { regex: '^electron$', message: 'Only desktop/ and ipc/ import Electron.' };
const rawIpc = {
  regex: '^electron$',
  importNames: ['ipcMain'],
  message: 'Use ipc/handle.ts, which checks the sender and parses the message.',
};
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

/** From the bottom up. A folder imports only from the layers below its own. */
const LAYERS = {
  main: [
    ['platform'],
    ['front-app', 'net', 'workers'],
    ['settings'],
    ['cost', 'dictation', 'history', 'hotkey', 'realtime', 'speech', 'tools'],
    ['answerers', 'api', 'knowledge'],
    ['diagnostics', 'doctor'],
    ['desktop'],
  ],
  renderer: [
    ['widgets'],
    ['capture'],
    ['playback'],
    ['conversation', 'dictation', 'probe'],
    ['cost', 'event-log', 'history', 'tools'],
    ['overlay'],
    ['engines'],
    ['settings'],
    ['first-run'],
    ['main-window'],
  ],
};
/** These wire the features together, and may import any. */
const TOP = ['app', 'cli', 'ipc', 'start-conversation', 'start-listening'];

function layered(side, patternsFor) {
  return LAYERS[side].flatMap((row, level) =>
    row.map((folder) => {
      const others = [...LAYERS[side].slice(level).flat(), ...TOP].filter(
        (each) => each !== folder,
      );
      const upward = {
        regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
        message: `${folder}/ may import only from the layers below it. See LAYERS in eslint.config.js.`,
      };
      return forbid([`src/${side}/${folder}/**/*.{ts,tsx}`], upward, ...patternsFor(folder));
    }),
  );
}

export default defineConfig(
  globalIgnores(['dist', 'out', 'test-results']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/renderer/**'],
    ignores: ['**/*.{css,html}'],
    ...reactHooks.configs.flat.recommended,
  },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.browser } },
  forbid(['src/shared/**/*.ts'], main, renderer, node, electron),
  forbid(['src/renderer/**/*.{ts,tsx}'], main, node, electron),
  forbid(['src/main/**/*.ts'], renderer, electron),
  layered('renderer', () => [main, node, electron]),
  layered('main', (folder) => [renderer, folder === 'desktop' ? rawIpc : electron]),
  forbid(['src/main/ipc/*.ts'], renderer, rawIpc),
  forbid(['src/main/ipc/handle.ts'], renderer),
);
