// node tether.js PARENT_PID COMMAND…
//
// Runs a command, and ends it with all that it started if the parent ends first. A parent that is
// waiting in spawnSync cannot do that itself, and one that is killed outright never can.
import { spawn } from 'node:child_process';

const POLL_MS = 100;
const [parent, command = '', ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: 'inherit', detached: true });

function end() {
  try {
    if (child.pid) process.kill(-child.pid, 'SIGTERM');
  } finally {
    process.exit(1);
  }
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, end);
setInterval(() => process.ppid === Number(parent) || end(), POLL_MS);
child.on('exit', (code) => process.exit(code ?? 1));
child.on('error', ({ message }) => {
  console.error(message);
  process.exit(1);
});
