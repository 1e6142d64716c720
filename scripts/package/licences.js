import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readManifest, ROOT } from '../setup/process.js';

const PREFACE = `# Third-party licences

Electron's and Chromium's are in LICENSE.electron.txt and LICENSES.chromium.html, beside the program.

uiohook-napi contains libuiohook, by Alexander Barker, under the GNU Lesser General Public License,
version 3 or later (https://www.gnu.org/licenses/lgpl-3.0.txt). Its source is at
https://github.com/kwhat/libuiohook and in the uiohook-napi package. Its binary is a file of its own,
under app.asar.unpacked, and may be replaced.
`;

/**
 * Gathers the licences of what is bundled into `out` and of the packages that ship beside it.
 * @param {string} out
 * @param {string} dist
 * @returns {string} The file.
 */
export function writeLicences(out, dist) {
  const bundled = ['main', 'renderer'].map((part) =>
    readFileSync(path.join(out, part, 'licences.md'), 'utf8').replace(/^[^]*?(?=^## )/m, ''),
  );
  const { packages } = JSON.parse(readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8'));
  const shipped = Object.entries(packages)
    .filter(([folder, { dev, peer }]) => folder !== '' && !dev && !peer)
    .map(([folder]) => path.join(ROOT, folder))
    .filter(existsSync)
    .map((folder) => {
      const { name, version, licenses, license = licenses?.[0]?.type } = readManifest(folder);
      const texts = readdirSync(folder)
        .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
        .map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
      return `## ${name} - ${version} (${license})\n\n${texts.join('\n\n')}\n`;
    });

  const silero = readFileSync(path.join(ROOT, 'resources/models/silero-vad-LICENSE.txt'), 'utf8');
  const model = `## Silero VAD - v5 (MIT)\n\n${silero}`;

  const file = path.join(dist, 'THIRD-PARTY-LICENCES.md');
  writeFileSync(file, [PREFACE, model, ...bundled, ...shipped].join('\n'));
  return file;
}
