/** From a TIFF block's bytes to its numbers. No codec unpacks more than the block should hold. */
import { Decompress } from 'fzstd';
import { inflate } from './inflate';

/** Gives fewer bytes, or throws, if the data is damaged. */
type Codec = (bytes: Uint8Array, length: number) => Uint8Array | null | Promise<Uint8Array | null>;

const [LZW_CLEAR, LZW_END, LZW_FIRST, LZW_CODES] = [256, 257, 258, 4096];

/** TIFF 6.0, section 13. The library's takes many times a block's size in memory. */
function lzw(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  // An entry of the table is a run of the output so far.
  const starts = new Int32Array(LZW_CODES);
  const ends = new Int32Array(LZW_CODES);
  let written = 0;
  let next = LZW_FIRST;
  for (let bit = 0; written < length && bit < 8 * bytes.length;) {
    const width = Math.min(12, 32 - Math.clz32(next));
    const byte = bit >>> 3;
    const code =
      (((bytes[byte] << 16) | (bytes[byte + 1] << 8) | bytes[byte + 2]) >>> (24 - width - (bit & 7))) &
      ((1 << width) - 1);
    bit += width;
    if (code === LZW_END || code >= next) break;
    if (code === LZW_CLEAR) {
      next = LZW_FIRST;
      continue;
    }
    const start = written;
    if (code < LZW_CLEAR) out[written++] = code;
    else for (let from = starts[code]; from < ends[code]; from++) out[written++] = out[from];
    if (next < LZW_CODES) {
      starts[next] = start;
      ends[next++] = written + 1;
    }
  }
  return out.subarray(0, written);
}

/** TIFF 6.0, section 9. */
function packBits(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let written = 0;
  for (let at = 0; at < bytes.length && written < length;) {
    const head = bytes[at++];
    if (head > 128) out.fill(bytes[at++], written, (written += 257 - head));
    else if (head < 128) for (let left = head; left >= 0 && at < bytes.length; left--) out[written++] = bytes[at++];
  }
  return out.subarray(0, written);
}

function zstd(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let written = 0;
  new Decompress((piece) => {
    out.set(piece, written);
    written += piece.length;
  }).push(bytes, true);
  return out.subarray(0, written);
}

const deflate: Codec = (bytes, length) => inflate(bytes, 'deflate', length);

export const UNCOMPRESSED = 1;

/** By the Compression tag. */
export const CODECS: Partial<Record<number, Codec>> = {
  [UNCOMPRESSED]: (bytes) => bytes,
  5: lzw,
  8: deflate,
  32773: packBits,
  32946: deflate,
  50000: zstd,
};

export const UNREAD_CODECS: Partial<Record<number, string>> = {
  6: 'JPEG',
  7: 'JPEG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};

type NumberArray = new (buffer: ArrayBuffer) => ArrayLike<number>;

/** By SampleFormat (unsigned, signed, floating point) and BitsPerSample. */
const NUMBER_TYPES: Partial<Record<string, NumberArray>> = {
  '1/8': Uint8Array,
  '1/16': Uint16Array,
  '1/32': Uint32Array,
  '2/8': Int8Array,
  '2/16': Int16Array,
  '2/32': Int32Array,
  '3/32': Float32Array,
  '3/64': Float64Array,
};

export interface SampleLayout {
  format: number;
  bits: number;
  /** Samples of one pixel that lie side by side. */
  interleaved: number;
  predictor: number;
  littleEndian: boolean;
}

/** Turns one row of a block into numbers. Undefined for a kind of number that is not read. */
export function rowDecoder(layout: SampleLayout): ((bytes: Uint8Array) => ArrayLike<number>) | undefined {
  const { format, bits, interleaved, predictor, littleEndian } = layout;
  if (bits === 1)
    return (bytes) => new Uint8Array(8 * bytes.length).map((_, at) => (bytes[at >> 3] >> (7 - (at & 7))) & 1);
  const Numbers = NUMBER_TYPES[`${format}/${bits}`];
  if (!Numbers || predictor > 3) return undefined;
  const size = bits / 8;
  return (bytes) => {
    const row = new Uint8Array(bytes);
    if (predictor === 3) {
      // Differences of bytes, with all the most significant ones first (Adobe's technical note 3).
      for (let at = interleaved; at < row.length; at++) row[at] += row[at - interleaved];
      const count = row.length / size;
      return new Numbers(row.map((_, at) => row[(size - 1 - (at % size)) * count + Math.floor(at / size)]).buffer);
    }
    if (!littleEndian) for (let at = 0; at < row.length; at++) row[at] = bytes[at ^ (size - 1)];
    if (predictor === 2) {
      // Each sample adds to the one before, byte by byte with a carry, which serves for any size.
      const back = interleaved * size;
      for (let at = back, sum = 0; at < row.length; at++) {
        row[at] = sum = row[at] + row[at - back] + (at % size === 0 ? 0 : sum >> 8);
      }
    }
    return new Numbers(row.buffer);
  };
}
