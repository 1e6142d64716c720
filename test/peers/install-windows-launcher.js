import { runScript } from '../../scripts/setup/process.js';
import { ensureSystemPackages } from '../../scripts/setup/system-packages.js';

await runScript(async () => {
  ensureSystemPackages(['mono-mcs']);
  return 0;
});
