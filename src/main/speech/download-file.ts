import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { DOWNLOAD_STALL_MS } from '../../shared/settings/speech';
import { follow, type HttpTransport } from '../net/http';
import type { ModelFile } from './downloadable-model';
import { speechProblem } from './speech-problem';

interface FileDownload {
  url: string;
  /** Where it goes. What is there already is taken as its beginning. */
  target: string;
  file: ModelFile;
  signal: AbortSignal;
  onProgress: () => void;
}

export function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

export async function downloadFile(
  transport: HttpTransport,
  download: FileDownload,
): Promise<void> {
  const { url, target, file, onProgress } = download;
  if (sizeOf(target) > file.bytes) await rm(target);
  let size = sizeOf(target);
  if (size === file.bytes) return;

  const { host } = new URL(url);
  const own = new AbortController();
  const signal = AbortSignal.any([download.signal, own.signal]);
  const stalled = new Error(`${host} sent nothing for ${DOWNLOAD_STALL_MS / 1000} seconds.`);
  const stall = setTimeout(() => own.abort(stalled), DOWNLOAD_STALL_MS);
  let output: FileHandle | undefined;
  try {
    const headers: Record<string, string> = size > 0 ? { Range: `bytes=${size}-` } : {};
    const response = await follow(transport, { url, headers, signal });
    if (!response.ok) throw new Error(`${host} answered HTTP ${response.status} for ${file.name}.`);
    // A network's sign-in page must not replace what has arrived so far.
    if (response.headers.get('content-type')?.startsWith('text/html')) {
      throw new Error(`${host} sent a web page in place of ${file.name}.`);
    }
    if (response.status !== 206) size = 0;
    output = await open(target, size > 0 ? 'a' : 'w');

    const reader = response.body?.getReader();
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      stall.refresh();
      size += part.value.length;
      if (size > file.bytes)
        throw await discard(target, `${file.name} is larger than it should be.`);
      await output.appendFile(part.value);
      onProgress();
    }
    if (size < file.bytes) throw new Error(`${host} stopped before the end of ${file.name}.`);
    await output.sync();
  } finally {
    clearTimeout(stall);
    own.abort();
    await output?.close();
  }
}

/** Removes a file that is not the one expected, so that the next attempt fetches it anew. */
export async function verifyFile(
  target: string,
  file: ModelFile,
  signal: AbortSignal,
): Promise<void> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(target, { signal })) hash.update(chunk as Buffer);
  if (hash.digest('hex') === file.sha256) return;
  throw await discard(target, `${file.name} does not have the expected SHA-256 checksum.`);
}

async function discard(target: string, detail: string): Promise<Error> {
  await rm(target);
  const advice = 'The damaged file was removed. Try again to fetch it anew.';
  return speechProblem('The speech model arrived damaged', advice, detail);
}
