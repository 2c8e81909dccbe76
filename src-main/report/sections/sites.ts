import { formatDistance, formatFixed, formatPower } from '#shared/presentation/format';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, distanceM, type Point } from '#shared/geo/plane';
import { formatMoney } from '#shared/presentation/money';
import { findPattern } from '#shared/project/antennas';
import { channelOf, compassDeg } from '#shared/project/base-stations';
import type { BaseStation } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { activeRelays, baseStationsOf, type Cell as PlannedCell } from '#shared/project/scenario';
import { dbmToW, roundTo } from '#shared/units';
import { isDirectional } from '#worker/antennas/figures';
import { backhaulOf } from '#worker/links/backhaul';
import { relayKeys } from '../map/relay-keys';
import { titled } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { profileBlock } from '../pdf/profile';
import type { Sheet } from '../pdf/sheet';
import type { Cell, Table } from '../pdf/table';
import { STYLES } from '../pdf/theme';

const plain = (value: number): string => String(roundTo(value, 1)).replace('-', '−');

export function positionCells(origin: GeoPosition | null, site: Point): string[] {
  if (!origin) return [site.xM, site.yM].map((metres) => `${formatFixed(metres, 0)} m`);
  const { latitudeDeg, longitudeDeg } = toEarth(origin, site);
  const degrees = (value: number, sides: string): string =>
    `${formatFixed(Math.abs(value), 5)}° ${sides[value < 0 ? 1 : 0]}`;
  return [degrees(latitudeDeg, 'NS'), degrees(longitudeDeg, 'EW')];
}

export function compassText(angleDeg: number): string {
  return `${compassDeg(Math.round(angleDeg))}°`;
}

export function powerText({ powerDbm }: BaseStation): string {
  return `${plain(powerDbm)} dBm (${formatPower(dbmToW(powerDbm))})`;
}

export function antennaText(cell: PlannedCell, { antenna, antennaGainDbi }: BaseStation): string {
  return `${findPattern(cell, antenna?.id)?.name ?? 'Ideal omni'}, ${plain(antennaGainDbi)} dBi`;
}

export function aimText(cell: PlannedCell, { antenna }: BaseStation): string {
  const pattern = findPattern(cell, antenna?.id);
  if (!antenna || !pattern) return 'All round';
  const { azimuthDeg, tiltDeg } = antenna;
  const tilt = tiltDeg === 0 ? 'no tilt' : `${plain(Math.abs(tiltDeg))}° ${tiltDeg > 0 ? 'down' : 'up'}`;
  return `${isDirectional(pattern) ? compassText(azimuthDeg) : 'All round'}, ${tilt}`;
}

export function siteTable({ origin, currency }: Project, cell: PlannedCell): Table {
  const stations = baseStationsOf(cell);
  const equipmentCells = (node: BaseStation): (Cell | string)[] => [
    `${plain(node.heightM)} m`,
    powerText(node),
    { text: `${plain(node.antennaGainDbi)} dBi`, note: node.antenna && aimText(cell, node) },
  ];
  const stationRows = stations.map((station) => [
    { text: station.name, note: stations.length > 1 ? `channel ${channelOf(station)}` : undefined },
    ...positionCells(origin, station),
    '–',
    ...equipmentCells(station),
    station.cost ? formatMoney(station.cost, currency) : '–',
  ]);
  const keys = relayKeys(cell.relays);
  const relayRows = cell.relays.map((relay, index): (Cell | string)[] => {
    const { from } = backhaulOf(cell, relay);
    return [
      {
        text: keys[index].name,
        note: relay.enabled ? undefined : 'switched off',
        tone: relay.enabled ? undefined : 'muted',
      },
      ...positionCells(origin, relay),
      `${formatDistance(distanceM(from, relay))}, ${compassText(bearingDeg(from, relay))}`,
      ...equipmentCells(relay),
      relay.enabled ? formatMoney(relay.cost, currency) : '–',
    ];
  });
  const position = origin ? ['Latitude', 'Longitude'] : ['East', 'North'];
  const labels = ['Site', ...position, 'Range, bearing', 'Height', 'Power budget', 'Antenna', 'Cost'];
  return { columns: labels.map((label) => ({ label })), groups: [{ rows: [...stationRows, ...relayRows] }] };
}

/** None without terrain. */
export function backhaulProfileBlocks(sheet: Sheet, cell: PlannedCell): Block[] {
  return activeRelays(cell).flatMap((relay) => {
    const { profile, surveyed } = backhaulOf(cell, relay);
    if (!profile) return [];
    const title = `Backhaul of ${sheet.abridge(relay.name, 0.8 * sheet.width, STYLES.title)}`;
    const heading = titled(sheet, title, surveyed ? 'Its loss was surveyed, and takes the place of the model’s.' : '');
    return [{ ...heading, spaceBefore: 13, keepWithNext: true }, profileBlock(sheet, profile)];
  });
}
