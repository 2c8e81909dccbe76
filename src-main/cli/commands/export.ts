import { Option, type Command } from 'commander';
import { extname } from 'node:path';
import {
  COVERAGE_LAYER_IDS,
  COVERAGE_LAYERS,
  MOST_EXPORTED_SQUARES,
  type CoverageLayerId,
} from '#shared/coverage/grid';
import { InputError } from '#shared/errors';
import { COVERAGE_FORMAT_IDS, EXPORT_FORMAT_IDS } from '#shared/exchange/format-names';
import { originFor } from '#worker/exchange/import/anchor';
import { chosenClass } from '#worker/exchange/import/classes';
import { kindsText } from '#shared/presentation/exchange/summary';
import type { GeoPosition } from '#shared/geo/earth';
import { planItems, type PlanItem } from '#shared/project/plan-items';
import { scenarioNamed } from '#shared/project/project';
import { exportCoverage, exportSites } from '#worker/exchange/export';
import type { Antenna } from '#worker/radio/path-loss/model';
import { loadProject, writeUserFile } from '../../files';
import { position } from '../exchange-options';
import { integerIn, jsonOption, numberIn, scenarioOption } from '../options';
import { printable, printJson, printLine } from '../output';

interface Options {
  scenario?: string;
  coverage?: CoverageLayerId;
  class?: string;
  size?: number;
  from?: string;
  mastHeight?: number;
  baseStationAt?: GeoPosition;
  json?: boolean;
}

function formatOf<Format extends string>(file: string, formats: readonly Format[], what: string): Format {
  const extension = extname(file)
    .slice(1)
    .toLowerCase()
    .replace(/^json$/, 'geojson')
    .replace(/^tiff$/, 'tif');
  const format = formats.find((each) => each === extension);
  if (format) return format;
  throw new InputError(`the extension gives the format, and for ${what} it must be .${formats.join(', .')}`, file);
}

function viewpointNamed(items: PlanItem[], name: string): Antenna {
  const placed = items.flatMap(({ item }) => ('heightM' in item ? [item] : []));
  const found =
    placed.find(({ id }) => id === name) ?? placed.find((each) => each.name.normalize() === name.normalize());
  if (found) return found;
  throw new InputError(`there is no base station, relay, site or user named "${printable(name)}"`);
}

async function exportFile(projectPath: string, file: string, options: Options): Promise<void> {
  const { coverage: layer, baseStationAt, json, size, from, mastHeight: mastM } = options;
  const format = layer ? formatOf(file, COVERAGE_FORMAT_IDS, 'coverage') : formatOf(file, EXPORT_FORMAT_IDS, 'sites');
  if (options.class !== undefined && !layer) throw new InputError('--class goes with --coverage');
  if (size !== undefined && !layer) throw new InputError('--size goes with --coverage');
  if (from !== undefined && layer !== 'sight') throw new InputError('--from goes with --coverage sight');
  if (mastM !== undefined && layer !== 'relay-sites')
    throw new InputError('--mast-height goes with --coverage relay-sites');
  const project = await loadProject(projectPath);
  const scenario = scenarioNamed(project, options.scenario);
  if (baseStationAt) project.origin = originFor(baseStationAt, scenario.baseStation);
  if (!project.origin && format !== 'csv') {
    throw new InputError(
      'the project has no geographic position. Say where the base station stands with --base-station-at, or export CSV, which holds metres.',
      projectPath,
    );
  }

  const ofScenario = project.scenarios.length > 1 ? ` of the scenario "${printable(scenario.name)}"` : '';
  if (layer) {
    const userClass = chosenClass(project.classes, options.class, projectPath);
    const viewpoint = from === undefined ? undefined : viewpointNamed(planItems(project, scenario), from);
    const request = { project, scenario, layer, classId: userClass.id, size, viewpoint, mastM };
    await writeUserFile(file, exportCoverage({ ...request, format: formatOf(file, COVERAGE_FORMAT_IDS, 'coverage') }));
    if (json) return printJson({ file, format, coverage: layer, class: userClass.name });
    return printLine(
      `Wrote the layer "${COVERAGE_LAYERS[layer].label}" for the class "${userClass.name}"${ofScenario} to ${file}.`,
    );
  }
  await writeUserFile(file, exportSites({ project, scenario, format: formatOf(file, EXPORT_FORMAT_IDS, 'sites') }));
  const items = planItems(project, scenario);
  if (json) printJson({ file, format, count: items.length });
  else printLine(`Wrote ${kindsText(items)}${ofScenario} to ${file}.`);
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a scenario's sites, users and zones, or its coverage")
    .argument('<project>', 'the project to read')
    .argument('<file>', `the file to write: .${EXPORT_FORMAT_IDS.join(', .')}, or .tif`)
    .addOption(scenarioOption())
    .addOption(
      new Option('--coverage [layer]', 'write coverage: a .tif of values, a .kmz overlay, or .geojson contours')
        .choices(COVERAGE_LAYER_IDS)
        .preset('rate'),
    )
    .option('--class <name>', 'the user class that coverage is for (default: the first)')
    .option('--size <n>', 'pixels along each side of the coverage', integerIn(2, MOST_EXPORTED_SQUARES))
    .option('--from <node>', 'whose line of sight to write, by name or id (default: the base station)')
    .option('--mast-height <m>', "the mast for relay-sites (default: a new relay's)", numberIn(0.5, 1000))
    .option('--base-station-at <lat,lon>', 'where the base station stands, for this file only', position)
    .addOption(jsonOption())
    .action(exportFile);
}
