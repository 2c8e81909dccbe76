import type { Command } from 'commander';
import { InputError } from '#shared/errors';
import type { LinkProfile } from '#shared/links/profile';
import { formatDistance, formatFixed, formatInteger } from '#shared/presentation/format';
import { CLEARANCES, profileText } from '#shared/presentation/links/words';
import { scenarioNamed } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { linkFigures, listLinks, type LinkFigures } from '#worker/links/list';
import { clearanceOf, linkProfile } from '#worker/links/profile';
import type { Link } from '#worker/radio/link';
import { cellWarnings } from '#worker/radio/warnings';
import { loadProject } from '../../files';
import { jsonOption, scenarioOption } from '../options';
import { printJson, printLine, printTable, printText, printWarning } from '../output';

interface Options {
  scenario?: string;
  from?: string;
  to?: string;
  profile?: boolean;
  json?: boolean;
}

interface Row {
  link: Link;
  figures: LinkFigures;
  profile: LinkProfile | null;
}

const MOST_PROFILES = 10_000;

function profileJson({ distancesM, groundM, coverM, obstacle, from, to }: LinkProfile): object {
  return {
    distanceM: distancesM,
    groundM,
    coverM,
    obstacleDistanceM: obstacle && distancesM[obstacle.index],
    txClearHeightM: from.clearHeightM,
    rxClearHeightM: to.clearHeightM,
  };
}

function printProfile(profile: LinkProfile): void {
  printLine();
  printText(`${profile.from.name} to ${profile.to.name}. ${profileText(profile)}`);
  const { distancesM, groundM, coverM } = profile;
  const rows = distancesM.map((atM, i) => [atM, groundM[i], coverM[i]].map((value) => value.toFixed(2)));
  printTable(['distance_m', 'ground_m', 'cover_m'], rows, 0);
}

function printRows(rows: Row[], overTerrain: boolean): void {
  const sightCells = (clearance: number | null): string[] =>
    clearance === null ? ['–', '–'] : [CLEARANCES[clearanceOf(clearance)].label, formatFixed(clearance, 2)];
  printTable(
    ['From', 'To', 'Distance', 'Loss, dB', 'Tx, dBi', 'Rx, dBi', ...(overTerrain ? ['Sight', 'Fresnel'] : [])],
    rows.map(({ link, figures }) => [
      link.from.name,
      link.to.name,
      formatDistance(figures.distanceM),
      `${figures.surveyed ? '*' : ''}${formatFixed(figures.lossDb, 1)}`,
      formatFixed(figures.txGainDbi, 1),
      formatFixed(figures.rxGainDbi, 1),
      ...(overTerrain ? sightCells(figures.fresnelClearance) : []),
    ]),
    2,
  );
  if (rows.some(({ figures }) => figures.surveyed)) printLine('* Surveyed, in place of the model’s loss.');
  for (const { profile } of rows) if (profile) printProfile(profile);
}

async function printLinks(file: string, options: Options): Promise<void> {
  const project = await loadProject(file);
  const cell = cellOf(project, scenarioNamed(project, options.scenario));
  const links = listLinks(cell, options);
  const withProfiles = options.profile && cell.terrain;
  if (withProfiles && links.length > MOST_PROFILES) {
    const cause = `--profile takes up to ${formatInteger(MOST_PROFILES)} links, and there are ${formatInteger(links.length)}`;
    throw new InputError(`${cause}. Choose some with --from or --to.`);
  }
  const rows = links.map((listed): Row => {
    const { link } = listed;
    const profile = withProfiles ? linkProfile(cell, link.from, link.to) : null;
    return { link, figures: linkFigures(cell, listed), profile };
  });
  cellWarnings(cell).forEach(printWarning);
  if (options.profile && !cell.terrain) printWarning('The project has no terrain, so its links have no profiles.');
  if (cell.terrain && rows.some(({ figures }) => figures.sight === null))
    printWarning('Some links run outside the terrain, so their sight is not known.');
  if (options.json) {
    const toJson = ({ link, figures, profile }: Row): object => ({
      from: link.from.id,
      to: link.to.id,
      ...figures,
      ...(options.profile && { profile: profile && profileJson(profile) }),
    });
    printJson({ links: rows.map(toJson) });
  } else if (rows.length > 0) printRows(rows, cell.terrain !== undefined);
  else printText('No links. They run from base stations to relays, and from both to fixed users.');
}

export function register(program: Command): void {
  program
    .command('links')
    .description('list the loss, gains and line of sight of the links to relays and fixed users')
    .argument('<project>', 'a .relayplan file')
    .addOption(scenarioOption())
    .option('--from <node>', 'only from this base station or relay, by name or id')
    .option('--to <node>', 'only to this relay or fixed user, by name or id')
    .option('--profile', 'add the ground and cover along each link, and the masts that would clear it')
    .addOption(jsonOption())
    .action(printLinks);
}
