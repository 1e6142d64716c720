import { nativeImage } from 'electron';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { checkPixels, fitPicture } from '../../shared/conversation/fit-picture';

const UNREADABLE = 'It is not a PNG or JPEG picture that can be read.';

/** A PNG or JPEG file's bytes, as a data URL that can be sent to a model. */
export async function fitPictureFile(bytes: Buffer): Promise<string> {
  const { imageMeta } = await import('image-meta');
  let size;
  try {
    size = imageMeta(bytes);
  } catch {
    throw new Error(UNREADABLE);
  }
  checkPixels(size);
  const image = nativeImage.createFromBuffer(bytes);
  if (image.isEmpty()) throw new Error(UNREADABLE);
  return fitImage(image);
}

export function fitImage(image: Electron.NativeImage): Promise<string> {
  let scaled: Electron.NativeImage | undefined;
  return fitPicture(image.getSize(), async (size, quality) => {
    // Encoding holds up this process, which also hears the hotkey.
    await nextTurn();
    const last = scaled?.getSize();
    if (!scaled || last?.width !== size.width || last.height !== size.height) {
      scaled = onWhite(image.resize({ ...size, quality: 'best' }));
    }
    const [type, bytes] = quality ? ['jpeg', scaled.toJPEG(quality)] : ['png', scaled.toPNG()];
    return `data:image/${type};base64,${bytes.toString('base64')}`;
  });
}

/** What is transparent would turn black, and hide a chart's black lines and labels. */
function onWhite(image: Electron.NativeImage): Electron.NativeImage {
  const pixels = image.toBitmap();
  for (let at = 0; at < pixels.length; at += 4) {
    const clearness = 255 - pixels.readUInt8(at + 3);
    if (clearness === 0) continue;
    // The colours have been multiplied by the opacity already.
    for (let channel = at; channel < at + 4; channel++) {
      pixels[channel] = Math.min(255, pixels.readUInt8(channel) + clearness);
    }
  }
  return nativeImage.createFromBitmap(pixels, image.getSize());
}
