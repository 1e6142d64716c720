// npm run bench -- knowledge [quality | memory | scale | turn]. It runs the built worker in processes of its own.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { memory } from './memory.js';
import { quality } from './quality.js';
import { scale } from './scale.js';
import { turn } from './turn.js';

const PARTS = { quality, memory, scale, turn };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);

const scratch = mkdtempSync(path.join(tmpdir(), 'sayso-bench-'));
try {
  console.log(`On ${cpus().length} × ${cpus()[0].model}\n`);
  console.log('| | Measured | Against | Ratio | Target |\n|---|---|---|---|---|');
  for (const name of names) {
    for await (const { label, value, against, digits = 0, target } of PARTS[name](scratch)) {
      const ratio = against && value / against;
      const verdict =
        target && `${target.text}, ${target.isMet(ratio ?? value) ? 'met' : 'MISSED'}`;
      const cells = [
        label,
        value.toFixed(digits),
        against?.toFixed(digits),
        ratio?.toFixed(3),
        verdict,
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
