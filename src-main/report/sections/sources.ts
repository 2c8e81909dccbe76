/** Where the inputs came from: the ground, the calibration, the surveys and the antennas. */
import { calibrationSentences } from '#shared/presentation/calibration/words';
import { countOf, formatFixed } from '#shared/presentation/format';
import { bareGroundNotice, heightsText, sourceNames, terrainCredits } from '#shared/presentation/terrain/sources';
import { findPattern } from '#shared/project/antennas';
import { usersOfClass } from '#shared/project/classes';
import { activeRelays, baseStationsOf, cellOf, type Cell } from '#shared/project/scenario';
import { COVER_KIND_IDS, COVER_KINDS } from '#shared/terrain/schema';
import { figuresOf, frequencyWarning } from '#worker/antennas/figures';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { sectionHeading } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { tableBlocks, type Table } from '../pdf/table';
import type { Report } from '../report';
import { acrossScenarios } from './settings';

const MOST_SURVEYS = 60;
const NO_TERRAIN = 'None. The ground is taken to be level, so hills are not taken into account.';

export function usesTerrain({ terrain, radio }: Cell): boolean {
  return terrain !== undefined && Object.values(radio.links).some(({ model }) => PATH_LOSS_MODELS[model].overTerrain);
}

function groundRows({ project }: Report, cells: Cell[]): string[][] {
  const { terrain, coverAreas = [] } = project;
  if (!terrain) return [['Terrain', NO_TERRAIN]];
  const unused = acrossScenarios(
    cells.map((cell) => (usesTerrain(cell) ? [] : ['The path-loss models do not use it'])),
  );
  const heights = COVER_KIND_IDS.filter((kind) => kind !== 'open').map(
    (kind) =>
      `${COVER_KINDS[kind].label.toLowerCase()} ${terrain.coverHeightsM?.[kind] ?? COVER_KINDS[kind].heightM} m`,
  );
  const covers = [sourceNames(terrain, 'cover'), coverAreas.length > 0 && countOf(coverAreas.length, 'drawn area')];
  const cover = terrain.surface
    ? 'It is in the heights.'
    : `${covers.filter(Boolean).join(', and ')}. Heights: ${heights.join(', ')}.`;
  const credits = terrainCredits(terrain);
  return [
    ['Terrain', `${[`${sourceNames(terrain, 'heights')}: ${heightsText(terrain)}`, ...unused].join('. ')}.`],
    [
      'Ground cover',
      [(covers.some(Boolean) || terrain.surface) && cover, bareGroundNotice(project)].filter(Boolean).join(' '),
    ],
    ...(credits.length > 0 ? [['Credits', credits.join('\n')]] : []),
  ];
}

function antennaTexts(cell: Cell): string[] {
  const ids = [
    ...baseStationsOf(cell).map(({ antenna }) => antenna?.id),
    ...activeRelays(cell).flatMap(({ antenna, backhaulAntennaId }) => [antenna?.id, backhaulAntennaId]),
    ...cell.classes.filter(({ id }) => usersOfClass(cell, id) > 0).map(({ antennaId }) => antennaId),
  ];
  return [...new Set(ids)].flatMap((id) => {
    const pattern = findPattern(cell, id);
    if (!pattern) return [];
    const { horizontalBeamwidthDeg, verticalBeamwidthDeg } = figuresOf(pattern);
    const kind = pattern.kind === 'measured' ? 'a pattern from a file' : 'an idealised pattern';
    const warning = frequencyWarning(pattern, cell.radio.frequencyMhz) ?? '';
    return `${pattern.name}: ${kind}, ${horizontalBeamwidthDeg}° wide and ${verticalBeamwidthDeg}° high. ${warning}`.trim();
  });
}

function surveyRows(cell: Cell): string[][] {
  const names = new Map(
    [...baseStationsOf(cell), ...cell.relays, ...cell.fixedUsers].map(({ id, name }) => [id, name]),
  );
  return (cell.surveyedLosses ?? []).flatMap(({ fromId, toId, lossDb }) => {
    const [from, to] = [names.get(fromId), names.get(toId)];
    return from && to ? [[from, to, `${formatFixed(lossDb, 1)} dB`]] : [];
  });
}

export function sourceBlocks(report: Report): Block[] {
  const { sheet, project, scenarios } = report;
  const cells = scenarios.map((scenario) => cellOf(project, scenario));
  const surveys = cells.map(surveyRows);
  const antennas = [...new Set(cells.flatMap(antennaTexts))];
  const rows = [
    ...groundRows(report, cells),
    ['Calibration', acrossScenarios(cells.map(({ radio }) => calibrationSentences(radio))).join('\n')],
    ['Antennas', antennas.join('\n') || 'Each is taken to have its gain in every direction.'],
  ];
  const cut = surveys.some((own) => own.length > MOST_SURVEYS)
    ? ` Only the first ${MOST_SURVEYS} of each scenario are listed.`
    : '';
  const surveyed: Table = {
    title: 'Surveyed losses',
    caption: `On these links a measured loss takes the place of the model’s. The maps mark them with an asterisk.${cut}`,
    columns: [{ label: 'From' }, { label: 'To', align: 'left' }, { label: 'Loss' }],
    groups: surveys.map((own, at) => ({
      title: cells.length > 1 ? sheet.abridge(cells[at].name, 0.8 * sheet.width, { size: 8.3, colour: '' }) : undefined,
      rows: own.slice(0, MOST_SURVEYS),
    })),
  };
  return [
    sectionHeading(sheet, 'Data sources'),
    ...tableBlocks(sheet, { columns: [{ label: 'Input' }, { label: 'Source', align: 'left' }], groups: [{ rows }] }),
    ...tableBlocks(sheet, surveyed),
  ];
}
