import { messageOf } from '../../shared/problems';

/** Why a native module did not load, with the way out where the system's usual cause is known. */
export function explainLoadFailure(
  error: unknown,
  { platform, arch }: { platform: string; arch: string } = process,
): string {
  const [cause = ''] = messageOf(error).split(/\r?\n/);
  const said = cause.replace(/\.$/, '');
  if (platform !== 'win32') return said;
  if (arch === 'arm64') {
    return `${said}. It has no build for Windows on ARM. Use Sayso's x64 installer, or x64 Node`;
  }
  // Windows blames the module for a library that the module needs.
  if (!isLoaderError(error)) return said;
  return `${said}. Install the Microsoft Visual C++ Redistributable (x64), and start Sayso again`;
}

/** The message is in the system's language, but the code is not. */
function isLoaderError(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ERR_DLOPEN_FAILED';
}
