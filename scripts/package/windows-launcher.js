import path from 'node:path';
import { ROOT, run } from '../setup/process.js';

const WINDOWS = process.env.SystemRoot ?? 'C:\\Windows';
const BUILT_IN_COMPILER = path.join(WINDOWS, 'Microsoft.NET/Framework64/v4.0.30319/csc.exe');

/**
 * Compiles Sayso.com into the folder that has Sayso.exe.
 * @param {string} folder
 */
export function addWindowsLauncher(folder, compiler = BUILT_IN_COMPILER) {
  const source = path.join(ROOT, 'resources', 'windows-launcher.cs');
  run(compiler, ['-nologo', '-langversion:5', `-out:${path.join(folder, 'Sayso.com')}`, source]);
}
