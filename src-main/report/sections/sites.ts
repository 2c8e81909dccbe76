import { formatDistance, formatFixed, formatPower } from '#shared/presentation/format';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, distanceM, type Point } from '#shared/geo/plane';
import { formatCost } from '#shared/presentation/placement/words';
import type { BaseStation } from '#shared/project/items';
import type { Scenario } from '#shared/project/scenario';
import { dbmToW, roundTo } from '#shared/units';
import { relayKeys } from '../map/relay-keys';
import type { Cell, Table } from '../pdf/table';

const plain = (value: number): string => String(roundTo(value, 1)).replace('-', '−');

function positionCells(origin: GeoPosition | null, site: Point): string[] {
  if (!origin) return [site.xM, site.yM].map((metres) => `${formatFixed(metres, 0)} m`);
  const { latitudeDeg, longitudeDeg } = toEarth(origin, site);
  const degrees = (value: number, sides: string): string =>
    `${formatFixed(Math.abs(value), 5)}° ${sides[value < 0 ? 1 : 0]}`;
  return [degrees(latitudeDeg, 'NS'), degrees(longitudeDeg, 'EW')];
}

function equipmentCells({ heightM, powerDbm, antennaGainDbi }: BaseStation): string[] {
  return [
    `${plain(heightM)} m`,
    `${plain(powerDbm)} dBm (${formatPower(dbmToW(powerDbm))})`,
    `${plain(antennaGainDbi)} dBi`,
  ];
}

export function siteTable(origin: GeoPosition | null, { baseStation, relays }: Scenario): Table {
  const keys = relayKeys(relays);
  const relayRows = relays.map((relay, index): (Cell | string)[] => [
    {
      text: keys[index].name,
      note: relay.enabled ? undefined : 'switched off',
      tone: relay.enabled ? undefined : 'muted',
    },
    ...positionCells(origin, relay),
    `${formatDistance(distanceM(baseStation, relay))}, ${Math.round(bearingDeg(baseStation, relay)) % 360}°`,
    ...equipmentCells(relay),
    relay.enabled ? formatCost(relay.cost) : '–',
  ]);
  const position = origin ? ['Latitude', 'Longitude'] : ['East', 'North'];
  return {
    columns: ['Site', ...position, 'Range, bearing', 'Height', 'Power budget', 'Antenna', 'Cost'].map((label) => ({
      label,
    })),
    groups: [
      {
        rows: [
          [baseStation.name, ...positionCells(origin, baseStation), '–', ...equipmentCells(baseStation), '–'],
          ...relayRows,
        ],
      },
    ],
  };
}
