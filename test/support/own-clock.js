import { spawnSync } from 'node:child_process';

const REAL_TIME = ['chrt', '--rr', '5'];
const isAllowed = spawnSync(REAL_TIME[0], [...REAL_TIME.slice(1), 'true']).status === 0;

/**
 * The command line, at real-time priority where that is allowed. A voice, a sound card and a distant
 * service do not wait for this computer's cores, so neither may what stands in for them.
 */
export function onOwnClock(...commandLine) {
  return isAllowed ? [...REAL_TIME, ...commandLine] : commandLine;
}

/** The same, for a program that is running, and that set its own priority as it started. */
export function keepOnOwnClock({ pid }) {
  spawnSync('chrt', ['--all-tasks', '--rr', '--pid', '10', `${pid}`], { stdio: 'ignore' });
}
