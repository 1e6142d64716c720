import { app, protocol, session, systemPreferences } from 'electron';
import path from 'node:path';

export const APP_ORIGIN = 'app://sayso';

/** The pages load their own files, and pictures that they hold in memory. All HTTP goes through main. */
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Chromium's number for that error. */
const FILE_NOT_FOUND = -6;
const PAGE_FILE = /\.(html|js|css|svg)$/;

/** Newer Chromium asks before a page reaches this computer or its network, as a self-hosted session does. */
const HARMLESS = [
  'clipboard-sanitized-write',
  'local-network',
  'local-network-access',
  'loopback-network',
  'speaker-selection',
];

export function isOwnPage(url: string | undefined): boolean {
  return url?.startsWith(`${APP_ORIGIN}/`) ?? false;
}

/** Must run before the app is ready. */
export function declareAppOrigin(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** Serves the built pages, and grants them no more than they use. */
export function serveAppOrigin(folder: string): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- protocol.handle loads Node's fetch, which delays every launch.
  protocol.registerFileProtocol('app', ({ url }, respond) => {
    // URL has already resolved any "..", and escapes are left undecoded.
    const file = path.join(folder, new URL(url).pathname);
    const headers = { 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
    respond(PAGE_FILE.test(file) ? { path: file, headers } : { error: FILE_NOT_FOUND });
  });

  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });

  // Electron would show a server the user's first certificate, unasked.
  app.on('select-client-certificate', (event, _contents, _url, _list, choose) => {
    event.preventDefault();
    choose();
  });

  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler(
    (_contents, permission, origin, { mediaType }) =>
      isOwnPage(origin) && mediaType !== 'video' && ['media', ...HARMLESS].includes(permission),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, answer, details) => {
    const wantsMicrophone = 'mediaTypes' in details && details.mediaTypes?.join() === 'audio';
    if (!isOwnPage(details.requestingUrl)) answer(false);
    else if (permission !== 'media') answer(HARMLESS.includes(permission));
    else if (!wantsMicrophone || process.platform !== 'darwin') answer(wantsMicrophone);
    // Without this, a microphone that macOS denies opens and gives silence.
    else void systemPreferences.askForMediaAccess('microphone').then(answer);
  });
  // The spell checker would download dictionaries from Google.
  if (process.platform !== 'darwin') defaultSession.setSpellCheckerLanguages([]);
}
