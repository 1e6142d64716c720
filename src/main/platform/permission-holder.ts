/** By bundle id, as System Settings lists them. */
const TERMINALS: Partial<Record<string, string>> = {
  'com.apple.Terminal': 'Terminal',
  'com.googlecode.iterm2': 'iTerm',
  'com.microsoft.VSCode': 'Visual Studio Code',
  'com.mitchellh.ghostty': 'Ghostty',
  'dev.warp.Warp-Stable': 'Warp',
};
const LAUNCHD_PID = 1;

/**
 * The app that macOS lists under Privacy & Security for this process. A program that was started
 * from a terminal has that terminal's permissions, and is not listed itself.
 */
export function permissionHolder(parentPid: number, env: NodeJS.ProcessEnv): string {
  if (parentPid === LAUNCHD_PID) return 'Sayso';
  return TERMINALS[env.__CFBundleIdentifier ?? ''] ?? 'the terminal that started Sayso';
}
