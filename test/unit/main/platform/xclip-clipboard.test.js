import { expect, it } from 'vitest';
import { xclipClipboard } from '../../../../src/main/platform/windowing/xclip-clipboard';
import { frontAppRig } from '../../../support/front-app-rig.js';

it('types nothing, and says what to install, when there is no xclip to keep the clipboard', async () => {
  const desk = frontAppRig({ systemClipboard: xclipClipboard('sayso-absent-program') });
  await expect(desk.frontApp.type('Hello', desk.frontApp.note())).rejects.toThrow(/Install xclip/);
  expect([desk.clipboard, desk.pasted]).toEqual(['Copied earlier', []]);
});
