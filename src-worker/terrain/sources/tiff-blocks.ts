/**
 * A window of one band of a TIFF, a block at a time. The library's own reader holds all of a window's blocks at once,
 * reads absent blocks as 0, and undoes the predictor of a big-endian file in the wrong byte order.
 */
import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import { firstAtOrAfter, type Progress, type SeekableFile, type Window } from './source';
import { CODECS, rowDecoder, UNCOMPRESSED, UNREAD_CODECS } from './tiff-codecs';

const CONVERT = 'Convert it with: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE old.tif new.tif';

/** Calls `take` with each post of the window that the file stores: its index in the window, and its value. */
export type BandReader = (
  window: Window,
  take: (at: number, value: number) => void,
  progress: Progress,
) => Promise<void>;

export async function bandReader(file: SeekableFile, image: GeoTIFFImage, band: number): Promise<BandReader> {
  const tags = image.fileDirectory;
  const refuse = (cause: string): never => {
    throw new InputError(cause, file.name);
  };
  const compression = Number(tags.getValue('Compression') ?? UNCOMPRESSED);
  const codecName = UNREAD_CODECS[compression] ?? `number ${compression}`;
  const codec = CODECS[compression] ?? refuse(`its compression, ${codecName}, cannot be read. ${CONVERT}`);
  const planar = image.planarConfiguration === 2;
  const layout = {
    format: image.getSampleFormat(band),
    bits: image.getBitsPerSample(band),
    interleaved: planar ? 1 : image.getSamplesPerPixel(),
    predictor: compression === UNCOMPRESSED ? 1 : Number((await tags.loadValue('Predictor')) ?? 1),
    littleEndian: image.littleEndian,
  };
  const numbers = `${layout.bits}-bit ${['whole', 'whole', 'floating-point'][layout.format - 1] ?? 'complex'} numbers`;
  const decodeRow = rowDecoder(layout) ?? refuse(`its ${numbers} cannot be read. ${CONVERT}`);

  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const rowBytes = Math.ceil((width * layout.interleaved * layout.bits) / 8);
  // A plain strip is read a row at a time, so it may be of any size.
  const byRow = compression === UNCOMPRESSED && !image.isTiled;
  if (rowBytes * (byRow ? 1 : height) > LIMITS.tiffBlockBytes) {
    refuse(`it is stored in blocks of more than the limit of ${LIMITS.tiffBlockBytes / 2 ** 20} MiB. ${CONVERT}`);
  }
  const offsets = await tags.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const lengths = await tags.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const across = Math.ceil(image.getWidth() / width);
  const perBand = across * Math.ceil(image.getHeight() / height);
  const damaged = (): never => refuse('the file is damaged or cut short');
  if (!offsets || !lengths || !(Math.min(offsets.length, lengths.length) >= perBand)) return damaged();

  /** Null for a block that a sparse file leaves out. */
  async function rowsOfBlock(index: number): Promise<((row: number) => Promise<Uint8Array> | Uint8Array) | null> {
    const [offset, length] = [Number(offsets?.[index]), Number(lengths?.[index])];
    if (length === 0) return null;
    if (!(offset + length <= file.sizeBytes) || (!byRow && length > 2 * LIMITS.tiffBlockBytes)) damaged();
    if (byRow)
      return (row) => file.read(offset + row * rowBytes, Math.min(rowBytes, Math.max(0, length - row * rowBytes)));
    const packed = await file.read(offset, length);
    const bytes = (await (async () => codec(packed, rowBytes * height))().catch(damaged)) ?? damaged();
    return (row) => bytes.subarray(row * rowBytes, (row + 1) * rowBytes);
  }

  return async ({ left, top, columns, rows, stride }, take, progress) => {
    for (let firstRow = 0, endRow: number; firstRow < rows; firstRow = endRow) {
      const blockRow = Math.floor((top + firstRow * stride) / height);
      endRow = Math.min(rows, firstAtOrAfter((blockRow + 1) * height, top, stride));
      for (let firstColumn = 0, endColumn: number; firstColumn < columns; firstColumn = endColumn) {
        const blockColumn = Math.floor((left + firstColumn * stride) / width);
        endColumn = Math.min(columns, firstAtOrAfter((blockColumn + 1) * width, left, stride));
        const rowAt = await rowsOfBlock((planar ? band * perBand : 0) + blockRow * across + blockColumn);
        for (let row = firstRow; rowAt && row < endRow; row++) {
          const bytes = await rowAt(top + row * stride - blockRow * height);
          const samples = bytes.length === rowBytes ? decodeRow(bytes) : damaged();
          for (let column = firstColumn; column < endColumn; column++) {
            const pixel = left + column * stride - blockColumn * width;
            take(row * columns + column, samples[planar ? pixel : pixel * layout.interleaved + band]);
          }
        }
      }
      progress(endRow / rows);
    }
  };
}
