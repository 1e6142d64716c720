import { checkPixels, fitPicture, type Size } from '../../shared/conversation/fit-picture';
import { MAX_PICTURE_FILE_BYTES } from '../../shared/limits';

/**
 * A file that the user pasted or dropped, as a data URL that is fit to send. It is drawn anew, which
 * leaves out where a photo was taken.
 */
export async function readPicture(file: File): Promise<string> {
  const name = `“${file.name}”`;
  if (file.size > MAX_PICTURE_FILE_BYTES) {
    throw new Error(`${name} is over the limit of ${MAX_PICTURE_FILE_BYTES / 2 ** 20} MB.`);
  }
  // Before it is decoded, where its header tells.
  const stated = await statedSize(file).catch(() => undefined);
  if (stated) checkPixels(stated);
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error(`${name} is not a picture that Sayso can read. Use PNG, JPEG, WebP or GIF.`);
  });
  try {
    checkPixels(bitmap);
    return await fitPicture(bitmap, (size, quality) => encode(bitmap, size, quality));
  } finally {
    bitmap.close();
  }
}

async function statedSize(file: File): Promise<Size> {
  const { imageMeta } = await import('image-meta');
  return imageMeta(new Uint8Array(await file.arrayBuffer()));
}

async function encode(
  bitmap: ImageBitmap,
  { width, height }: Size,
  quality?: number,
): Promise<string> {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The picture could not be drawn.');
  // What is transparent would turn black.
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  const blob = await canvas.convertToBlob(
    quality ? { type: 'image/jpeg', quality: quality / 100 } : {},
  );
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('The picture could not be encoded.'));
    reader.readAsDataURL(blob);
  });
}
