import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { SetupError } from '../setup/process.js';

/** Their names, as a binary's import table has them. */
const RUNTIME_LIBRARY = /\b(vcruntime|msvcp)140(_\w+)?\.dll/gi;

/**
 * A clean Windows lacks the Visual C++ runtime, which libsql needs. Windows looks for a module's
 * libraries in the module's own folder, so that is where they are put.
 * @param {string} source A folder that has the runtime.
 * @param {string} unpacked The package's native modules.
 */
export function addVisualCppRuntime(source, unpacked) {
  const binaries = readdirSync(unpacked, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(node|dll)$/.test(file))
    .map((file) => path.join(unpacked, file));
  // What is added is looked at too, since one library of the runtime needs another.
  for (const binary of binaries) {
    for (const [name] of readFileSync(binary, 'latin1').matchAll(RUNTIME_LIBRARY)) {
      const library = path.join(source, name.toLowerCase());
      const copy = path.join(path.dirname(binary), name.toLowerCase());
      if (existsSync(copy)) continue;
      if (!existsSync(library)) {
        throw new SetupError(`${library} is missing. Install the Visual C++ Redistributable.`);
      }
      copyFileSync(library, copy);
      binaries.push(copy);
    }
  }
}
