import type { Command } from 'commander';
import { LIMITS } from '#shared/limits';
import { libraryEntry } from '#shared/project/antenna-library';
import { GAIN_RANGE_DBI } from '#shared/project/antennas';
import { scenarioNamed } from '#shared/project/project';
import { figuresOf, frequencyWarning } from '#worker/antennas/figures';
import { readPattern } from '#worker/antennas/read';
import { loadProject, readUserFile, saveProject } from '../../files';
import { jsonOption, numberIn, scenarioOption } from '../options';
import { printJson, printLine, printTable, printText, printWarning } from '../output';

interface Options {
  name?: string;
  gainDbi?: number;
  scenario?: string;
  out?: string;
  dryRun?: boolean;
  json?: boolean;
}

async function addAntenna(projectPath: string, file: string, options: Options): Promise<void> {
  const { out = projectPath, dryRun, json } = options;
  const project = await loadProject(projectPath);
  const { radio } = scenarioNamed(project, options.scenario);
  const read = readPattern(await readUserFile(file, LIMITS.patternBytes), file);
  const chosen = { name: options.name?.trim() || read.name, gainDbi: options.gainDbi ?? read.gainDbi };
  const { pattern, isNew } = libraryEntry(project, { ...read, ...chosen });
  const antennas = [...(project.antennas ?? []), ...(isNew ? [pattern] : [])];
  if (!dryRun) await saveProject(out, { ...project, antennas });

  const { id, name, gainDbi = null, frequencyMhz = null } = pattern;
  const warnings = [
    frequencyWarning(pattern, radio.frequencyMhz) ?? [],
    gainDbi === null ? `${file} states no gain. Give it with --gain-dbi, or set it wherever the antenna is used.` : [],
  ].flat();
  warnings.forEach(printWarning);
  const figures = figuresOf(pattern);
  if (json) return printJson({ id, name, gainDbi, ...figures, frequencyMhz, warnings });

  printText(`${isNew ? 'Antenna' : 'The project already has'} "${name}", with the id "${id}".\n`);
  const rows: [string, number | null, string][] = [
    ['Gain', gainDbi, ' dBi'],
    ['Frequency', frequencyMhz, ' MHz'],
    ['Horizontal beamwidth', figures.horizontalBeamwidthDeg, '°'],
    ['Vertical beamwidth', figures.verticalBeamwidthDeg, '°'],
    ['Electrical tilt', figures.electricalTiltDeg, '°'],
    ['Peak azimuth', figures.peakAzimuthDeg, '°'],
    ['Front to back', figures.frontToBackDb, ' dB'],
  ];
  printTable(
    ['Figure', 'Value'],
    rows.map(([label, value, unit]) => [label, value === null ? 'not stated' : `${value}${unit}`]),
  );
  printLine(dryRun ? '\nThis was a dry run: nothing was written.' : `\nWrote ${out}.`);
}

export function register(program: Command): void {
  program
    .command('antenna')
    .description('add an antenna pattern from an MSI (Planet) or Radio Mobile file')
    .argument('<project>', 'the project, whose library gets the pattern')
    .argument('<file>', 'the pattern, under any extension')
    .option('--name <name>', "its name in the library (default: the file's own)")
    .option('--gain-dbi <n>', "its peak gain (default: the file's own)", numberIn(...GAIN_RANGE_DBI))
    .addOption(scenarioOption())
    .option('--dry-run', 'show its figures, and write nothing')
    .option('--out <file>', 'write the project here, and leave the original as it is')
    .addOption(jsonOption())
    .action(addAntenna);
}
