/** Audio as the socket carries it: base64 of 16-bit little-endian samples. */

const FULL_SCALE = 32_768;
/** More arguments than this would overflow the stack. */
const BYTES_AT_ONCE = 8192;

export function encodePcm(samples: Float32Array): string {
  const pcm = Int16Array.from(samples, (sample) =>
    Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, Math.round(sample * FULL_SCALE))),
  );
  const bytes = new Uint8Array(pcm.buffer);
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    binary += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(start, start + BYTES_AT_ONCE),
    ) as string;
  }
  return btoa(binary);
}

export function decodePcm(base64: string): Float32Array {
  const binary = atob(base64);
  const samples = new Float32Array(Math.floor(binary.length / 2));
  for (let index = 0; index < samples.length; index++) {
    const unsigned = binary.charCodeAt(2 * index) | (binary.charCodeAt(2 * index + 1) << 8);
    samples[index] = ((unsigned << 16) >> 16) / FULL_SCALE;
  }
  return samples;
}
