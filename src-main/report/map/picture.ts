/** The project's own background image, in a form and at a size that suit a PDF. */
import { convertIndexedToRgb, decode } from 'fast-png';
import { encode } from 'jpeg-js';
import { inflateSync } from 'node:zlib';
import type { Bounds } from '#shared/geo/plane';
import type { BackgroundImage } from '#shared/project/background';
import { imageBounds, MOST_IMAGE_PIXELS } from '#shared/files/image';

/** What pdfkit's `openImage` returns; its types leave that call out. */
interface OpenImage {
  width: number;
  height: number;
  /** A PNG's compressed pixels. */
  imgData?: Buffer;
}

export interface Picture {
  image: OpenImage;
  bounds: Bounds;
}

/** Keeps the picture to about a megabyte. */
const MOST_SIDE_PX = 2200;
const JPEG_QUALITY = 80;
const MOST_PNG_BYTES_PER_PX = 8;

/** However often it is then drawn, it is stored once. */
export function openImage(doc: PDFKit.PDFDocument, bytes: Buffer): OpenImage {
  return (doc as unknown as { openImage(bytes: Buffer): OpenImage }).openImage(bytes);
}

/** Gives a pixel's red, green or blue from 0 to 255, as it looks on white paper. */
function pngReader(bytes: Buffer): (column: number, row: number, channel: number) => number {
  const png = decode(bytes);
  const { width, height } = png;
  const data = png.palette ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = png.palette ? [data.length / (width * height), 8] : [png.channels, png.depth];
  const most = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  return (column, row, channel) => {
    if (depth < 8) {
      const bit = column * depth;
      return (255 * ((data[row * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & most)) / most;
    }
    const at = (row * width + column) * channels;
    const opacity = channels % 2 === 0 ? data[at + channels - 1] / most : 1;
    return 255 * (1 - opacity + (opacity * data[at + (channels > 2 ? channel : 0)]) / most);
  };
}

/** Crops a PNG to the ground that is wanted, and averages squares of pixels until it is small enough. */
function reduced(
  bytes: Buffer,
  { width, height }: OpenImage,
  whole: Bounds,
  wanted: Bounds,
): { jpeg: Buffer; bounds: Bounds } {
  const [acrossM, downM] = [(whole.eastM - whole.westM) / width, (whole.northM - whole.southM) / height];
  const left = Math.max(0, Math.floor((wanted.westM - whole.westM) / acrossM));
  const top = Math.max(0, Math.floor((whole.northM - wanted.northM) / downM));
  const right = Math.min(width, Math.ceil((wanted.eastM - whole.westM) / acrossM));
  const bottom = Math.min(height, Math.ceil((whole.northM - wanted.southM) / downM));
  const step = Math.ceil(Math.max(right - left, bottom - top) / MOST_SIDE_PX);
  const size = { width: Math.ceil((right - left) / step), height: Math.ceil((bottom - top) / step) };

  const read = pngReader(bytes);
  const data = new Uint8ClampedArray(4 * size.width * size.height);
  for (let at = 0; at < data.length; at++) {
    const [pixel, channel] = [at >> 2, at & 3];
    if (channel === 3) continue;
    const firstColumn = left + step * (pixel % size.width);
    const firstRow = top + step * Math.floor(pixel / size.width);
    let sum = 0;
    for (let row = firstRow; row < firstRow + step; row++) {
      for (let column = firstColumn; column < firstColumn + step; column++) {
        sum += read(Math.min(column, width - 1), Math.min(row, height - 1), channel);
      }
    }
    data[at] = sum / step ** 2;
  }
  const [westM, northM] = [whole.westM + left * acrossM, whole.northM - top * downM];
  return {
    jpeg: Buffer.from(encode({ ...size, data }, JPEG_QUALITY).data),
    bounds: { westM, northM, eastM: westM + size.width * step * acrossM, southM: northM - size.height * step * downM },
  };
}

/** Null when it lies outside `wanted`. Throws when it is damaged or too large. */
export function openPicture(doc: PDFKit.PDFDocument, source: BackgroundImage, wanted: Bounds): Picture | null {
  const whole = imageBounds(source);
  const across = whole.westM < wanted.eastM && wanted.westM < whole.eastM;
  if (!across || whole.southM >= wanted.northM || wanted.southM >= whole.northM) return null;

  const bytes = Buffer.from(source.dataUrl.slice(source.dataUrl.indexOf(',') + 1), 'base64');
  const image = openImage(doc, bytes);
  const pixels = image.width * image.height;
  if (!(pixels > 0 && pixels <= MOST_IMAGE_PIXELS)) throw new RangeError('too many pixels');
  if (!image.imgData) return { image, bounds: whole };

  // Throws on pixels that unpack to more than the header allows, which the decoder would try to hold.
  inflateSync(image.imgData, { maxOutputLength: MOST_PNG_BYTES_PER_PX * pixels + 2 * image.height + 16 });
  const { jpeg, bounds } = reduced(bytes, image, whole, wanted);
  return { image: openImage(doc, jpeg), bounds };
}
