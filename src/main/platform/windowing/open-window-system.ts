import { isWaylandSession } from '../display';
import type { WindowSystem } from './window-system';

/** Why Sayso can never tell which app is in front here, or type into it. */
export function windowSystemObstacle(
  platform: string,
  env: NodeJS.ProcessEnv,
  hasDisplay: boolean,
): string | undefined {
  if (!hasDisplay) return 'There is no display here.';
  if (!isWaylandSession(platform, env)) return undefined;
  return 'Wayland does not tell an app which window is in front, or what is selected in it.';
}

export async function openWindowSystem(platform: string): Promise<WindowSystem> {
  if (platform !== 'linux') throw new Error(`Sayso cannot reach other apps on ${platform}.`);
  return (await import('./x11-system')).openX11();
}
