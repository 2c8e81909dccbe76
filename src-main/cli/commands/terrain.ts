import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { fetchTileWith, templateFault } from '#shared/host/tiles';
import { formatPercent } from '#shared/presentation/format';
import {
  bareGroundNotice,
  filledVoidsText,
  heightsText,
  sourceNames,
  storedBytes,
  storedSizeText,
  terrainCredits,
} from '#shared/presentation/terrain/sources';
import { scenarioNamed, type Project } from '#shared/project/project';
import { PATH_LOSS_LABELS } from '#shared/project/radio';
import { spacingM } from '#shared/terrain/encoding';
import {
  MODEL_WITHOUT_TERRAIN,
  removeTerrain,
  switchToTerrainModel,
  TERRARIUM_URL,
  usesTerrain,
  type TerrainCut,
  type TerrainOptions,
} from '#shared/terrain/request';
import { COVER_KIND_IDS, coverHeightSchema, coverKindSchema, type Terrain } from '#shared/terrain/schema';
import { cutTerrain } from '#worker/terrain/cut/cut';
import { openSources } from '#worker/terrain/sources/open';
import { MissingCrsError, type Source } from '#worker/terrain/sources/source';
import { assertWritable, fileExists, loadProject, openUserFile, saveProject } from '../../files';
import { position } from '../exchange-options';
import { jsonOption, numberIn } from '../options';
import { printJson, printProgress, printText, printWarning } from '../output';

interface Options extends TerrainOptions {
  landCover?: string[];
  download?: boolean;
  keepModels?: boolean;
  coverHeight?: Terrain['coverHeightsM'];
  remove?: boolean;
  scenario?: string;
  out?: string;
  dryRun?: boolean;
  json?: boolean;
}

function tileUrl(text: string): string {
  const fault = templateFault(text);
  if (fault) throw new InvalidArgumentError(fault);
  return text;
}

function coverHeight(text: string, earlier: Options['coverHeight']): Options['coverHeight'] {
  const [word, height = ''] = text.split('=');
  const kind = coverKindSchema.safeParse(word.trim().toLowerCase()).data;
  if (!kind) throw new InvalidArgumentError(`It must be like trees=20, with one of ${COVER_KIND_IDS.join(', ')}.`);
  return { ...earlier, [kind]: numberIn(0, coverHeightSchema.maxValue as number)(height) };
}

/** With the .prj file beside each, if there is one. */
async function sourcesAt(paths: string[], { crs }: Options): Promise<Source[]> {
  const all = new Set(paths);
  for (const path of paths) {
    const stem = path.replace(/(\.[^./\\]*)?(\.gz)?$/i, '');
    for (const prj of [`${stem}.prj`, `${stem}.PRJ`]) if (await fileExists(prj)) all.add(prj);
  }
  return openSources(await Promise.all([...all].map(openUserFile)), { crs }).catch((error: unknown) => {
    throw error instanceof MissingCrsError ? new InputError(`${error.message} (see --crs)`) : error;
  });
}

async function cutFor(project: Project, files: string[], options: Options): Promise<TerrainCut> {
  const { landCover = [], download, baseStationAt } = options;
  if (!project.origin && !baseStationAt) {
    throw new InputError(
      'the project is not placed on Earth. Say where its base station stands with --base-station-at LAT,LON, or import its sites first.',
    );
  }
  if (project.origin && baseStationAt) {
    throw new InputError('the project is placed on Earth already, so --base-station-at cannot be used');
  }
  const chosen = options.scenario === undefined ? undefined : scenarioNamed(project, options.scenario);
  const scenarios = project.scenarios.filter((each) => !chosen || each === chosen || usesTerrain(each));
  const heights = await sourcesAt(files, options);
  const misplaced = heights.find(({ holds }) => holds === 'cover');
  if (misplaced)
    throw new InputError('it is a land-cover image, not heights. Give it after --land-cover.', misplaced.name);
  return cutTerrain({
    plan: { ...project, scenarios },
    heights,
    cover: await sourcesAt(landCover, options),
    options: { ...options, tileUrl: download ? (options.tileUrl ?? TERRARIUM_URL) : undefined },
    fetchTile: (url) => fetchTileWith(fetch, url),
    progress: (doing, share) => printProgress(`${doing}: ${formatPercent(share)}`),
  }).finally(() => printProgress(''));
}

function described(terrain: Terrain): object {
  const { bounds, heights, cover, surface, sources, coverHeightsM } = terrain;
  const { columns, rows } = heights;
  const size = { columns, rows, spacingM: spacingM(heights), storedBytes: storedBytes(terrain) };
  return { bounds, ...size, surface, landCover: cover !== undefined, coverHeightsM, sources };
}

function describedInWords(terrain: Terrain): string[] {
  return [
    `${heightsText(terrain)}, from ${sourceNames(terrain, 'heights')}.`,
    ...(terrain.cover ? [`Land cover from ${sourceNames(terrain, 'cover')}.`] : []),
    `The terrain takes ${storedSizeText(terrain)} of the project.`,
    ...terrainCredits(terrain),
  ];
}

async function addTerrain(path: string, files: string[], options: Options): Promise<void> {
  const { landCover, download, surface, coverHeight, remove, keepModels, out = path, dryRun, json } = options;
  const adds = files.length > 0 || Boolean(landCover ?? download);
  const changes = adds || Boolean(surface ?? coverHeight ?? remove ?? options.out);
  if (options.tileUrl && !download) throw new InputError('--tile-url is used only with --download');
  if (remove && adds) throw new InputError('--remove cannot be used with files or --download');
  const project = await loadProject(path);
  const scenarios = options.scenario === undefined ? project.scenarios : [scenarioNamed(project, options.scenario)];
  if (changes && !dryRun) await assertWritable(out);

  const cut = adds ? await cutFor(project, files, options) : undefined;
  if (cut) Object.assign(project, { origin: cut.origin, terrain: cut.terrain });
  const switches = adds && !keepModels;
  const warnings = [...(cut?.warnings ?? []), ...(switches ? switchToTerrainModel(scenarios) : [])];
  if (remove) removeTerrain(project);
  else if (!project.terrain) throw new InputError('it has no terrain. Give elevation files, or --download.', path);
  const { terrain } = project;
  if (terrain && surface) terrain.surface = true;
  if (terrain && coverHeight) terrain.coverHeightsM = { ...terrain.coverHeightsM, ...coverHeight };
  if (changes && !dryRun) await saveProject(out, project);

  const bare = bareGroundNotice(project);
  if (bare) warnings.push(`${bare} Add --land-cover, or --surface if the heights include them.`);
  warnings.forEach(printWarning);
  if (json) {
    const { filledVoids = 0, filledPosts = 0 } = cut ?? {};
    const file = changes && !dryRun ? out : null;
    return printJson({ file, terrain: terrain ? described(terrain) : null, filledVoids, filledPosts, warnings });
  }
  const lines = [
    ...(terrain
      ? describedInWords(terrain)
      : [`No terrain is left. Links that needed it use ${PATH_LOSS_LABELS[MODEL_WITHOUT_TERRAIN]}.`]),
    cut && filledVoidsText(cut),
    switches && `Every link uses ${PATH_LOSS_LABELS.p1812}.`,
    changes && (dryRun ? 'This was a dry run: nothing was written.' : `Wrote ${out}.`),
  ];
  printText(lines.filter(Boolean).join('\n'));
}

export function register(program: Command): void {
  program
    .command('terrain')
    .description('store the ground around the plan in the project, or describe what it has')
    .argument('<project>', 'the project, which is changed only if the ground can be used')
    .argument('[files...]', 'heights: SRTM .hgt, GeoTIFF or ESRI .asc, also zipped or gzipped; the finer wins')
    .option('--land-cover <files...>', 'ESA WorldCover files')
    .option('--surface', 'the heights have trees and roofs left in')
    .option('--download', `fetch what the files leave out from ${new URL(TERRARIUM_URL).host}, which learns the area`)
    .option('--tile-url <template>', 'another Terrarium tile set for --download, with {z}, {x} and {y}', tileUrl)
    .option('--keep-models', 'leave the path-loss models as they are, and not p1812')
    .option('--crs <system>', 'the coordinate system of files that state none, such as EPSG:25832')
    .addOption(
      new Option('--height-unit <unit>', "the unit of the heights (default: the file's, or m)").choices(['m', 'ft']),
    )
    .option('--cover-height <kind=m>', 'the height of a kind of cover, as in trees=20; repeatable', coverHeight)
    .option(
      '--base-station-at <lat,lon>',
      'places a project that is not yet on Earth; "middle" is the middle of the first file',
      (text) => (text === 'middle' ? text : position(text)),
    )
    .option('--remove', `remove the terrain; links under p1812 go back to ${MODEL_WITHOUT_TERRAIN}`)
    .option('--scenario <name>', 'the scenario to put on the terrain (default: all)')
    .option('--dry-run', 'show what would be stored, and write nothing')
    .option('--out <file>', 'write the project here, and leave the original as it is')
    .addOption(jsonOption())
    .action(addTerrain);
}
