// Pictures as a model's server received them.
import { writeFileSync } from 'node:fs';

/** Every picture in these requests or events, in order. */
export function picturesIn(sent) {
  return JSON.stringify(sent).match(/data:image\/\w+;base64,[\w+/=]+/g) ?? [];
}

/** Writes it to a file, for a person to look at. */
export function keepPicture(dataUrl, fileWithoutEnding) {
  const [, type, encoded] = /^data:image\/(\w+);base64,(.*)/.exec(dataUrl);
  writeFileSync(`${fileWithoutEnding}.${type}`, Buffer.from(encoded, 'base64'));
}

/** Its size, and the shares of it that are navy, as the test terminal is, and nearly white. */
export function measurePicture(app, dataUrl) {
  return app.evaluate(({ nativeImage }, url) => {
    const image = nativeImage.createFromDataURL(url);
    const pixels = image.toBitmap();
    let [navy, white] = [0, 0];
    for (let at = 0; at < pixels.length; at += 4) {
      const [blue, green, red] = [pixels[at], pixels[at + 1], pixels[at + 2]];
      if (Math.abs(blue - 128) < 20 && green < 20 && red < 20) navy++;
      if (Math.min(blue, green, red) > 220) white++;
    }
    const count = pixels.length / 4;
    return { ...image.getSize(), navy: navy / count, white: white / count };
  }, dataUrl);
}

/** Drops a file on the element: `text` as it is, or else a picture of coloured noise, which packs badly. */
export function dropFile(element, { name, text, width, height }) {
  return element.evaluate(
    async (target, given) => {
      let content = given.text;
      if (content === undefined) {
        const canvas = new OffscreenCanvas(given.width, given.height);
        const noise = new ImageData(given.width, given.height);
        for (let at = 0, seed = 1; at < noise.data.length; at++) {
          seed = (seed * 48_271) % 2_147_483_647;
          noise.data[at] = at % 4 === 3 ? 255 : seed % 256;
        }
        canvas.getContext('2d').putImageData(noise, 0, 0);
        content = await canvas.convertToBlob();
      }
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], given.name));
      target.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    { name, text, width, height },
  );
}
