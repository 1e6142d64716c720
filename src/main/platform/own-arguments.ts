/**
 * What the user typed after "sayso". On Windows the launcher passes that in a variable (see
 * scripts/setup/electron-launch.js and resources/windows-launcher.cs), which is removed so that no program of Sayso's inherits it.
 * With `isBareElectron`, the first word on the command line is the app's folder.
 */
export function takeOwnArguments(
  argv: string[],
  env: NodeJS.ProcessEnv,
  isBareElectron: boolean,
): string[] {
  const passed = env.SAYSO_ARGUMENTS;
  delete env.SAYSO_ARGUMENTS;
  if (passed) return JSON.parse(passed) as string[];
  const args = argv.slice(1);
  const folder = isBareElectron ? args.findIndex((arg) => !arg.startsWith('-')) : -1;
  return args.filter((_arg, index) => index !== folder);
}
