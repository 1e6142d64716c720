import { expect, it } from 'vitest';
import { checkPixels, fitPicture } from '../../../../src/shared/conversation/fit-picture';
import { MAX_PICTURE_CHARS } from '../../../../src/shared/limits';

/** An encoder whose PNG takes `density` characters a pixel, and whose JPEG takes its quality's share of that. */
async function fitted(width, height, density) {
  const dataUrl = await fitPicture({ width, height }, (size, quality) =>
    `${size.width}×${size.height} ${quality ?? 'png'}`.padEnd(
      (size.width * size.height * density * (quality ?? 100)) / 100,
    ),
  );
  expect(dataUrl.length).toBeLessThanOrEqual(MAX_PICTURE_CHARS);
  return dataUrl.trim();
}

it.each([
  ['keeps a small picture as it is', 20, 10, 1, '20×10 png'],
  ['gives up quality before size', 1000, 500, 1, '1000×500 40'],
  ['shrinks what still does not fit', 1000, 1000, 1, '723×723 40'],
  ['brings a 5K display within the longest side', 5120, 2880, 0.01, '2048×1152 png'],
  ['leaves a thin strip a pixel', 10_000, 1, 1, '2048×1 png'],
])('%s', async (_, width, height, density, expected) => {
  expect(await fitted(width, height, density)).toBe(expected);
});

it('refuses a picture that would take gigabytes to decode', () => {
  expect(() => checkPixels({ width: 30_000, height: 30_000 })).toThrow(/limit is 64 megapixels/);
});
