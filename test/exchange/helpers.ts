import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { referenceProject } from '#shared/examples/reference';
import { applyImport } from '#shared/exchange/changes';
import type { ImportOptions } from '#shared/exchange/options';
import { previewImport } from '#worker/exchange/import/preview';
import { epsgIndex } from '#worker/geo/epsg';
import { projectSchema, type Project } from '#shared/project/project';

export const HEADER = 'name,type,latitude,longitude,height_m,power_dbm,class';
export const TOWER = 'Water tower,base-station,52.2053,0.1218,30,43,';
export const CLEAN = [
  HEADER,
  TOWER,
  'Mill Road,relay,52.2001,0.1372,12,30,',
  'Café Müller,user,52.2101,0.1172,1.5,,Guaranteed',
  'Barn,candidate,52.199,0.11,10,,',
].join('\n');

/** The metres are from `gdaltransform -s_srs +proj=longlat -t_srs '+proj=aeqd +lat_0=52.2053 +lon_0=0.1218'`. */
export const CLEAN_ITEMS = [
  ['base-station', 'Water tower', 0, 0, 30, 43],
  ['relay', 'Mill Road', 1052.92, -578.5, 12, 30],
  ['user', 'Café Müller', -314.44, 534.11, 1.5, 'guaranteed'],
  ['candidate', 'Barn', -806.8, -700.94, 10, undefined],
];

const epsg = await epsgIndex();

/** Invented files, in the forms that real site lists take. */
export const siteList = (name: string) => readFileSync(`test/fixtures/site-lists/${name}`);

type Content = string | Uint8Array;

export function preview(
  content: Content,
  options: ImportOptions = {},
  project: Project = referenceProject(),
  name = 'sites',
) {
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  return previewImport({ file: { name, bytes }, project, scenarioId: project.scenarios[0].id, options }, epsg);
}

export function messages(severity: 'error' | 'warning', ...given: Parameters<typeof preview>) {
  const problems = preview(...given).problems.filter((problem) => problem.severity === severity);
  return problems.map(({ place, cause }) => (place ? `${place}: ${cause}` : cause));
}

export const errors = (...given: Parameters<typeof preview>) => messages('error', ...given);
export const warnings = (...given: Parameters<typeof preview>) => messages('warning', ...given);

function succeeded(...given: Parameters<typeof preview>) {
  const result = preview(...given);
  if (result.failed) throw new Error(errors(...given).join('\n'));
  return result;
}

/** Type, name, metres east and north, height, and the power or the class. */
export function items(...given: Parameters<typeof preview>) {
  return succeeded(...given).items.map(({ kind, item, offset }) => {
    const { heightM, powerDbm, classId } = item as { heightM?: number; powerDbm?: number; classId?: string };
    return [kind, item.name, offset.xM, offset.yM, heightM, powerDbm ?? classId];
  });
}

/** A copy of the project with the file imported, checked against the schema. */
export function imported(content: Content, options: ImportOptions = {}, project: Project = referenceProject()) {
  const copy = structuredClone(project);
  applyImport(copy, copy.scenarios[0], succeeded(content, options, copy).changes);
  return projectSchema.parse(copy);
}

export function zipOf(files: Record<string, Content>) {
  const entries = Object.entries(files).map(([path, file]) => [path, typeof file === 'string' ? strToU8(file) : file]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

/** A cell that starts with "<" is taken as its XML. */
export function sheetXml(rows: (string | number)[][], after = '') {
  const cell = (value: string | number, address: string) => {
    if (value === '') return '';
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    if (value.startsWith('<')) return value.replace('<c', `<c r="${address}"`);
    return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const body = rows.map((cells, row) => {
    const xml = cells.map((value, column) => cell(value, `${String.fromCharCode(65 + column)}${row + 1}`));
    return `<row r="${row + 1}">${xml.join('')}</row>`;
  });
  return `<worksheet><sheetData>${body.join('')}</sheetData>${after}</worksheet>`;
}

/** A sheet whose name starts with "." is hidden. */
export function workbook(sheets: Record<string, string>, parts: Record<string, string> = {}) {
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, at) => `<sheet name="${name}" r:id="r${at}"${name[0] === '.' ? ' state="hidden"' : ''}/>`,
  );
  const links = names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/sheet${at}.xml"/>`);
  return zipOf({
    'xl/workbook.xml': `<workbook><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, sheets[name]])),
    ...parts,
  });
}

export const kml = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;

export const geoJson = (features: [properties: object, geometry: object | null][], more = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    ...more,
    features: features.map(([properties, geometry]) => ({ type: 'Feature', properties, geometry })),
  });

export const point = (...coordinates: number[]) => ({ type: 'Point', coordinates });
