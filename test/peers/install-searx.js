import { runScript } from '../../scripts/setup/process.js';
import { ensureSystemPackages } from '../../scripts/setup/system-packages.js';

await runScript(async () => {
  ensureSystemPackages(['searx']);
  return 0;
});
