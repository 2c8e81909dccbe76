import { Option, type Command } from 'commander';
import { extname } from 'node:path';
import { COVERAGE_LAYER_IDS, COVERAGE_LAYERS, type CoverageLayerId } from '#shared/coverage/grid';
import { InputError } from '#shared/errors';
import { COVERAGE_FORMAT_IDS, EXPORT_FORMAT_IDS, type ExportFormatId } from '#shared/exchange/format-names';
import { originFor } from '#worker/exchange/import/anchor';
import { classNamed } from '#worker/exchange/import/classes';
import { kindsText } from '#shared/presentation/exchange/summary';
import type { GeoPosition } from '#shared/geo/earth';
import { planItems } from '#shared/project/plan-items';
import { scenarioNamed } from '#shared/project/project';
import { exportCoverage, exportSites } from '#worker/exchange/export';
import { loadProject, writeUserFile } from '../../files';
import { position } from '../exchange-options';
import { jsonOption, scenarioOption } from '../options';
import { printable, printJson, printLine } from '../output';

interface Options {
  scenario?: string;
  coverage?: CoverageLayerId;
  class?: string;
  baseStationAt?: GeoPosition;
  json?: boolean;
}

function formatOf<Format extends ExportFormatId>(file: string, formats: readonly Format[], what: string): Format {
  const extension = extname(file)
    .slice(1)
    .toLowerCase()
    .replace(/^json$/, 'geojson');
  const format = formats.find((each) => each === extension);
  if (format) return format;
  throw new InputError(`the extension gives the format, and for ${what} it must be .${formats.join(', .')}`, file);
}

async function exportFile(projectPath: string, file: string, options: Options): Promise<void> {
  const { coverage: layer, baseStationAt, json } = options;
  const format = layer ? formatOf(file, COVERAGE_FORMAT_IDS, 'coverage') : formatOf(file, EXPORT_FORMAT_IDS, 'sites');
  if (options.class !== undefined && !layer) throw new InputError('--class goes with --coverage');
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
    const userClass = options.class === undefined ? project.classes[0] : classNamed(project.classes, options.class);
    const known = project.classes.map(({ name }) => `"${name}"`).join(', ');
    if (!userClass)
      throw new InputError(`there is no class named "${options.class}"; the project has ${known}`, projectPath);
    const request = { project, scenario, layer, classId: userClass.id };
    await writeUserFile(file, exportCoverage({ ...request, format: formatOf(file, COVERAGE_FORMAT_IDS, 'coverage') }));
    if (json) return printJson({ file, format, coverage: layer, class: userClass.name });
    return printLine(
      `Wrote the layer "${COVERAGE_LAYERS[layer].label}" for the class "${userClass.name}"${ofScenario} to ${file}.`,
    );
  }
  await writeUserFile(file, exportSites({ project, scenario, format }));
  const items = planItems(project, scenario);
  if (json) printJson({ file, format, count: items.length });
  else printLine(`Wrote ${kindsText(items)}${ofScenario} to ${file}.`);
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a scenario's sites, users and zones, or its coverage")
    .argument('<project>', 'the project to read')
    .argument('<file>', `the file to write: .${EXPORT_FORMAT_IDS.join(', .')}`)
    .addOption(scenarioOption())
    .addOption(
      new Option('--coverage [layer]', 'write coverage: a .kmz overlay, or .geojson contours')
        .choices(COVERAGE_LAYER_IDS)
        .preset('rate'),
    )
    .option('--class <name>', 'the user class that coverage is for (default: the first)')
    .option('--base-station-at <lat,lon>', 'where the base station stands, for this file only', position)
    .addOption(jsonOption())
    .action(exportFile);
}
