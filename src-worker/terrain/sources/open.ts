/** From the files that a planner has to sources: unpacks archives, pairs .prj files, and tells formats apart. */
import { InputError } from '#shared/errors';
import { assertFileFits, markedEncoding } from '#shared/files/text';
import { LIMITS } from '#shared/limits';
import { isZip, unzipWithinLimits } from '../../exchange/syntax/zip';
import { isAsciiGrid, openAsciiGrid } from './ascii-grid';
import { isTiff, openGeoTiff } from './geotiff';
import { openHgt } from './hgt';
import { inflate } from './inflate';
import { fileInMemory, type ReadOptions, type SeekableFile, type Source } from './source';

const HEAD_BYTES = 4096;
const MOST_PRJ_BYTES = 2 ** 16;
/** Not the shadow files that macOS adds. */
const WANTED_ENTRIES = /^(?!(.*\/)?\._).*\.(hgt|tiff?|asc|prj)$/i;
/** Rasters that come in one archive with the heights, and hold their quality or a water mask. */
const COMPANIONS = /_(num|msk|stk|wbm|edm|flm|hem)\.tiff?$/i;
const PICTURES = /^(.PNG|\xff\xd8\xff|GIF8|RIFF....WEBP)/s;

const isPrj = ({ name }: SeekableFile): boolean => /\.prj$/i.test(name);
const stemOf = ({ name }: SeekableFile): string => name.replace(/\.[^./\\]*$/, '').toLowerCase();

async function unpacked(file: SeekableFile): Promise<SeekableFile[]> {
  const { name, sizeBytes } = file;
  const head = await file.read(0, 4);
  const isGzip = head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
  if (!isGzip && !isZip(head)) return [file];
  assertFileFits(sizeBytes, LIMITS.unzippedBytes, name);
  const bytes = await file.read(0, sizeBytes);
  if (isGzip) {
    const content = await inflate(bytes, 'gzip', LIMITS.unzippedBytes).catch(() => {
      throw new InputError('the archive is damaged or cut short', name);
    });
    if (content) return [fileInMemory(name.replace(/\.gz$/i, ''), content)];
    throw new InputError(
      `it unpacks to more than the limit of ${LIMITS.unzippedBytes / 2 ** 20} MiB. Unpack it first.`,
      name,
    );
  }
  const entries = [...unzipWithinLimits(bytes, name, WANTED_ENTRIES, () => undefined)]
    .filter(([path]) => !COMPANIONS.test(path))
    .map(([path, content]) => fileInMemory(`${name}/${path}`, content));
  if (entries.every(isPrj)) throw new InputError('the archive holds no .hgt, .tif or .asc file', name);
  return entries;
}

async function textOf(file: SeekableFile): Promise<string> {
  const bytes = await file.read(0, MOST_PRJ_BYTES);
  return new TextDecoder(markedEncoding(bytes) ?? 'utf-8').decode(bytes);
}

async function openOne(file: SeekableFile, options: ReadOptions): Promise<Source> {
  const head = await file.read(0, HEAD_BYTES);
  if (head.length === 0) throw new InputError('the file is empty', file.name);
  if (isTiff(head)) return openGeoTiff(file, options);
  if (isAsciiGrid(head)) return openAsciiGrid(file, head, options);
  if (PICTURES.test(String.fromCharCode(...head.subarray(0, 12)))) {
    throw new InputError('it is an image, not heights or land cover', file.name);
  }
  if (/\.hgt\b[^/\\]*$|[NS]\d\d[EW]\d{3}$/i.test(file.name)) return openHgt(file);
  throw new InputError('it is not an SRTM .hgt file, a GeoTIFF or an ESRI ASCII grid', file.name);
}

export async function openSources(given: SeekableFile[], options: ReadOptions): Promise<Source[]> {
  const files: SeekableFile[] = [];
  for (const file of given) files.push(...(await unpacked(file)));
  const rasters = files.filter((file) => !isPrj(file));
  if (rasters.length === 0 && files.length > 0) {
    throw new InputError('a .prj file only names a coordinate system. Add the grid that it belongs to.', files[0].name);
  }
  const sources: Source[] = [];
  for (const file of rasters) {
    const prj = files.find((each) => isPrj(each) && stemOf(each) === stemOf(file));
    sources.push(await openOne(file, { crs: options.crs ?? (prj && (await textOf(prj))) }));
  }
  return sources;
}
