import path from 'node:path';

const SHELL_TIMEOUT_MS = 5000;

let found: Promise<string> | undefined;

/** PATH as a terminal has it. An app started from an icon gets a bare one, without npx or uvx. */
export function searchPath(): Promise<string> {
  found ??= (async () => {
    const extra = process.platform === 'win32' ? windowsFolders(process.env) : [await loginPath()];
    return [process.env.PATH, ...extra].filter(Boolean).join(path.delimiter);
  })();
  return found;
}

async function loginPath(): Promise<string> {
  const { shellPath } = await import('shell-path');
  const tooSlow = new Promise<string>((resolve) => setTimeout(resolve, SHELL_TIMEOUT_MS, ''));
  return Promise.race([shellPath().catch(() => ''), tooSlow]);
}

/** Where installers put Node and uv. Explorer does not see a new PATH until the next login. */
function windowsFolders({
  ProgramFiles,
  APPDATA,
  USERPROFILE,
  NVM_SYMLINK,
}: NodeJS.ProcessEnv): string[] {
  const folders = [
    [ProgramFiles, 'nodejs'],
    [APPDATA, 'npm'],
    [USERPROFILE, '.local\\bin'],
    [NVM_SYMLINK, ''],
  ];
  return folders.flatMap(([root, folder = '']) => (root ? path.win32.join(root, folder) : []));
}
