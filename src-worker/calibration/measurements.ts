/** From a table's rows to path losses at places on the plane. */
import type { Calibration } from '#shared/calibration/result';
import { toPlane, type GeoPosition } from '#shared/geo/earth';
import { distanceM } from '#shared/geo/plane';
import { userClassSchema, type UserClass } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import type { Cell } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { heightAboveGround } from '../exchange/table/heights';
import type { ProblemLog, RowPlace } from '../exchange/table/problems';
import { geoOf } from '../exchange/table/row-position';
import type { ReadTable } from '../exchange/table/tables';
import { LinkBudget, userReceiver, type Link, type Receiver } from '../radio/link';
import type { TerrainPath } from '../terrain/profile';
import { groundOf } from '../terrain/ground';

export type Quantity = Calibration['quantity'];

/** Where a file has several, the earlier is used: it needs the fewest assumptions, and holds no other cell's signal. */
export const QUANTITIES: Quantity[] = ['path-loss', 'rsrp', 'received-power'];

export interface Measurement {
  row: RowPlace;
  receiver: Receiver;
  distanceM: number;
  lossDb: number;
  /** What the transmitter's pattern takes towards the point. */
  offBeamDb: number;
}

export interface Survey {
  cell: Cell;
  origin: GeoPosition | null;
  link: Pick<Link, 'kind' | 'from'>;
  userClass: UserClass;
  log: ProblemLog;
}

const RESOURCE_BLOCK_HZ = 180e3;
const ELEMENTS_IN_BLOCK = 12;
/** Gains do not depend on the ground between, so the budget is spared its profile. */
const NO_PATH: TerrainPath = { lossDb: NaN, fresnelClearance: NaN };

/** RSRP is the power of one resource element. A block of LTE or NR has 12, and other units are counted in 15 kHz. */
function resourceElements({ subcarrierCount, subcarrierWidthHz }: Radio): number {
  const blocks = subcarrierWidthHz / RESOURCE_BLOCK_HZ;
  const isBlock = blocks >= 1 && Number.isInteger(Math.log2(blocks));
  return subcarrierCount * (isBlock ? ELEMENTS_IN_BLOCK : Math.max(1, blocks * ELEMENTS_IN_BLOCK));
}

export function readMeasurements(tables: ReadTable[], quantity: Quantity, survey: Survey): Measurement[] {
  const { cell, origin, link, userClass, log } = survey;
  const { baseStation, radio } = cell;
  const sentDbm = link.from.powerDbm - (quantity === 'rsrp' ? linearToDb(resourceElements(radio)) : 0);
  const measurements: Measurement[] = [];
  let lacksPlace = false;

  for (const table of tables) {
    table.eachRow(
      ({ points: [vertex], onEarth }, reader) => {
        const value = reader.filled(quantity) && reader.quantity(quantity);
        if (!vertex || value === undefined)
          return reader.warn(`left out: it ${vertex ? 'has no measurement' : 'is not a point'}`);
        if (onEarth && !origin) return void (lacksPlace = true);
        const { xM, yM } =
          onEarth && origin
            ? toPlane(origin, geoOf(vertex))
            : { xM: baseStation.xM + vertex[0], yM: baseStation.yM + vertex[1] };
        const { aboveGroundM, aboveSeaM } = reader.height(userClassSchema.shape.heightM);
        const statedM =
          aboveSeaM === undefined
            ? aboveGroundM
            : heightAboveGround(aboveSeaM, groundOf(cell)?.heightAt({ xM, yM }), reader.place, log);
        const antennaGainDbi = reader.quantity('antenna-gain', userClassSchema.shape.antennaGainDbi);
        const receiver = userReceiver(
          { id: '', xM, yM, heightM: statedM ?? userClass.heightM, antennaGainDbi },
          userClass,
        );
        const budget = new LinkBudget(cell, { kind: link.kind, from: link.from, to: receiver, sight: 'auto' }, NO_PATH);
        if (quantity === 'path-loss' && value < 0)
          reader.warn('a negative loss was read as a path gain', { column: reader.titleOf(quantity) });
        measurements.push({
          row: reader.place,
          receiver,
          distanceM: distanceM(link.from, receiver),
          lossDb: quantity === 'path-loss' ? Math.abs(value) : sentDbm + budget.equipmentGainDb - value,
          offBeamDb: link.from.antennaGainDbi - budget.txGainDbi,
        });
      },
      (fault, reader) => {
        // A receiver logs rows before it has a fix.
        if (fault.cause === 'the position is missing') reader.warn(`left out: ${fault.cause}`);
        else log.reject(reader.place, fault);
      },
    );
  }
  if (lacksPlace)
    log.fail(
      null,
      'the file gives latitudes and longitudes, but the project has no geographic position. Place it first.',
    );
  return measurements;
}
