// How reading grows with the number of rows, and how soon input past a limit is refused. `--cpu` times the processor
// and not the clock, for a busy machine.
import { strToU8 } from 'fflate';
import { isInputError } from '#shared/errors';
import { villagesProject } from '#shared/examples/villages';
import { LIMITS } from '#shared/limits';
import { geoJson, HEADER, kml, point, preview, sheetXml, workbook, zipOf } from '../exchange/helpers';
import { median, report, timeMs } from './measure';

const RUNS = 5;
const project = villagesProject();

function cpuMs(work: () => unknown) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const time = process.argv.includes('--cpu') ? cpuMs : timeMs;

const sites = (count: number) =>
  Array.from({ length: count }, (_, index) => ({
    name: `Roof ${index}`,
    latitude: Number((52.46 + ((index * 0.618034) % 1) * 0.04).toFixed(6)),
    longitude: Number((-0.02 + (index / count) * 0.06).toFixed(6)),
    height: 5 + (index % 20),
  }));
const cells = (count: number) =>
  sites(count).map(({ name, latitude, longitude, height }) => [name, 'candidate', latitude, longitude, height]);
const placemarks = (count: number) =>
  sites(count).map(
    ({ name, latitude, longitude, height }) =>
      `<Placemark><name>${name}</name><ExtendedData><Data name="height_m"><value>${height}</value></Data></ExtendedData><Point><coordinates>${longitude},${latitude}</coordinates></Point></Placemark>`,
  );

const FILES: Record<string, (count: number) => Uint8Array> = {
  CSV: (count) => strToU8([HEADER, ...cells(count).map((row) => `${row},,`)].join('\r\n')),
  xlsx: (count) => workbook({ Sites: sheetXml([HEADER.split(','), ...cells(count)]) }),
  GeoJSON: (count) =>
    strToU8(
      geoJson(
        sites(count).map(({ name, latitude, longitude, height }) => [{ name, height }, point(longitude, latitude)]),
      ),
    ),
  KML: (count) => strToU8(kml(placemarks(count).join('\n'))),
  KMZ: (count) => zipOf({ 'doc.kml': kml(placemarks(count).join('\n')) }),
};

for (const [format, fileOf] of Object.entries(FILES)) {
  const [smallMs, largeMs] = [5000, 50_000].map((count) => {
    const bytes = fileOf(count);
    const { items, failed } = preview(bytes, {}, project);
    if (failed || items.length !== count) throw new Error(`${format}: ${items.length} of ${count} rows were read.`);
    return median(Array.from({ length: RUNS }, () => time(() => preview(bytes, {}, project))));
  });
  report(`${format}, 50,000 rows`, largeMs, 'ms');
  report(`${format}, 50,000 rows against 5,000`, largeMs / smallMs, '×', { atMost: 15 });
}

const PAST_LIMITS: Record<string, () => Uint8Array> = {
  'file size': () => new Uint8Array(LIMITS.importBytes + 1),
  'unzipped size': () => zipOf({ 'doc.kml': new Uint8Array(LIMITS.unzippedBytes + 1) }),
  'nested JSON': () => strToU8('['.repeat(LIMITS.importBytes)),
  'nested XML': () => strToU8(kml('<Folder>'.repeat(LIMITS.importBytes / 10))),
  'columns of CSV': () => strToU8('a,'.repeat(LIMITS.importBytes / 2)),
  ...Object.fromEntries(
    Object.entries(FILES).map(([format, fileOf]) => [`rows of ${format}`, () => fileOf(LIMITS.importRows + 1)]),
  ),
};

for (const [limit, fileOf] of Object.entries(PAST_LIMITS)) {
  const bytes = fileOf();
  let refused = false;
  globalThis.gc?.();
  const elapsedMs = time(() => {
    try {
      preview(bytes, {}, project);
    } catch (error) {
      refused = isInputError(error) && error.message.includes('limit');
    }
  });
  if (!refused) throw new Error(`A file past the limit on ${limit} was not refused for it.`);
  report(`Refusal: ${limit}`, elapsedMs, 'ms', { atMost: 1000 });
}
