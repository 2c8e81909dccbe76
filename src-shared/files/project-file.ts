import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { PROJECT_FORMAT, PROJECT_VERSION, projectSchema, type Project } from '../project/project';
import { salvagedTerrain, TERRAIN_LOST, upToTerrain } from './damaged-terrain';
import { jsonFault, parseJsonFile, validateJson, type JsonFile } from './json-file';
import { readableJson } from './readable-json';
import { assertFileFits } from './text';

type Fields = Record<string, unknown>;

/** The entry for version n turns a project of that version into one of version n + 1. */
const MIGRATIONS: Record<number, (older: Fields) => Fields> = {
  // Version 2 only adds fields that may be left out.
  1: (older) => older,
};

/** The schema has these limits too, but checks a list's length only after all its entries. */
const LIST_LIMITS = new Map([
  ['scenarios', LIMITS.scenarios],
  ['classes', LIMITS.classes],
  ['moreBaseStations', LIMITS.baseStations - 1],
  ['coverAreas', LIMITS.areas],
  ['relays', LIMITS.relays],
  ['zones', LIMITS.areas],
  ['noBuildAreas', LIMITS.areas],
  ['points', LIMITS.polygonPoints],
]);

function upToDate(file: JsonFile): Fields {
  let fields = file.value as Fields | null;
  if (fields?.format !== PROJECT_FORMAT) {
    throw new InputError(`this is not a Relay Planner project: it lacks "format": "${PROJECT_FORMAT}"`, file.name);
  }
  const { version } = fields;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw jsonFault(file, { path: ['version'], message: 'version must be a whole number, 1 or more' });
  }
  if (version > PROJECT_VERSION) {
    throw new InputError(
      `it was saved by a newer version of Relay Planner (format ${version}; this one reads up to ${PROJECT_VERSION}). Update Relay Planner to open it.`,
      file.name,
    );
  }
  for (let from = version; from < PROJECT_VERSION; from++) fields = { ...MIGRATIONS[from](fields), version: from + 1 };
  return fields;
}

/**
 * Throws an InputError that names the file, the place in it and the cause.
 * @param warn With it, damaged terrain is left out and the rest is opened.
 */
export function readProject(bytes: Uint8Array, fileName: string, warn?: (text: string) => void): Project {
  let file: JsonFile;
  try {
    file = parseJsonFile(bytes, fileName, LIMITS.projectBytes, LIST_LIMITS);
  } catch (error) {
    const rest = warn && bytes.length <= LIMITS.projectBytes && upToTerrain(bytes);
    if (!rest) throw error;
    const project = readProject(rest, fileName);
    warn(`${fileName}: ${TERRAIN_LOST}`);
    return project;
  }
  const fields = upToDate(file);
  const { terrain, lost } = warn ? salvagedTerrain(fields.terrain) : {};
  if (!lost) return validateJson({ ...file, value: fields }, projectSchema);
  const { terrain: damaged, ...rest } = fields;
  const project = validateJson({ ...file, value: terrain ? { ...rest, terrain } : rest }, projectSchema);
  warn?.(`${fileName}: ${lost}`);
  return project;
}

/** Refuses to make a file that `readProject` would refuse. */
export function serialiseProject(project: Project, fileName: string): Uint8Array {
  // Terrain goes last, so that a file that is cut short loses that first.
  const { terrain, ...rest } = project;
  const bytes = new TextEncoder().encode(`${readableJson({ ...rest, terrain })}\n`);
  assertFileFits(bytes.length, LIMITS.projectBytes, fileName);
  readProject(bytes, fileName);
  return bytes;
}
