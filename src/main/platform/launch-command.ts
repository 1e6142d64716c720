/** How this copy of Sayso was started. */
export interface Launch {
  platform: string;
  execPath: string;
  argv: string[];
  /** The project's folder, when a bare Electron runs it. A package has none. */
  appFolder?: string;
  /** The AppImage file that it runs from. */
  appImage?: string;
}

/** The variables are inherited, so they may be those of an editor whose terminal started Sayso. */
export function ownAppImage(
  execPath: string,
  { APPIMAGE, APPDIR }: NodeJS.ProcessEnv,
): string | undefined {
  return APPDIR && execPath.startsWith(APPDIR) ? APPIMAGE : undefined;
}

/** What the launcher tells Chromium, which a bare Electron has to be told again. */
const LAUNCHER_FLAG = /^--(no-sandbox|ozone-platform=x11)$/;

/** The program and the arguments that start this copy again, in a later session too. */
export function launchCommand({ execPath, argv, appFolder, appImage }: Launch): string[] {
  if (appFolder) return [execPath, appFolder, ...argv.filter((arg) => LAUNCHER_FLAG.test(arg))];
  // An AppImage runs from a mount that is gone by the next login, and AppArmor knows only the launcher.
  return [appImage ?? execPath.replace(/sayso-app$/, 'sayso')];
}
