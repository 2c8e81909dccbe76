import { InputError } from '#shared/errors';
import { distanceM, pointAt, shapeBounds, shapeContains, type Point } from '#shared/geo/plane';
import type { ClassCount, UserClass, Zone } from '#shared/project/items';
import { towersOf, type Cell } from '#shared/project/scenario';
import { randomStream, type Random } from '../random';

export interface DropUser extends Point {
  /** A fixed user's own id, or `source:class:number` for one that is drawn. */
  id: string;
  name: string;
  heightM: number;
  classId: string;
  /** In place of its class's. */
  antennaGainDbi?: number;
  fixed: boolean;
}

type Sampler = (random: Random) => Point;

const MAX_TRIES_IN_POLYGON = 100_000;

function annulusSampler(centre: Point, innerM: number, outerM: number): Sampler {
  return (random) => pointAt(centre, Math.sqrt(innerM ** 2 + random() * (outerM ** 2 - innerM ** 2)), 360 * random());
}

/** Even over all the towers' discs: a point counts only for the tower that is nearest, so no overlap counts twice. */
function spreadSampler(cell: Cell): Sampler {
  const towers = towersOf(cell).map(([first]) => first);
  const samplers = towers.map((tower) => annulusSampler(tower, cell.minUserDistanceM, cell.cellRadiusM));
  if (towers.length === 1) return samplers[0];
  return (random) => {
    for (;;) {
      const own = Math.floor(random() * towers.length);
      const point = samplers[own](random);
      if (towers.every((tower) => distanceM(tower, point) >= distanceM(towers[own], point))) return point;
    }
  };
}

function zoneSampler({ shape, name }: Zone): Sampler {
  if (shape.kind === 'circle') return annulusSampler(shape, 0, shape.radiusM);
  const { westM, southM, eastM, northM } = shapeBounds(shape);
  return (random) => {
    for (let tries = 0; tries < MAX_TRIES_IN_POLYGON; tries++) {
      const point = { xM: westM + random() * (eastM - westM), yM: southM + random() * (northM - southM) };
      if (shapeContains(shape, point)) return point;
    }
    throw new InputError(`The zone "${name}" has next to no area to put users in. Widen it, or set its counts to 0.`);
  };
}

export function classOf(cell: Pick<Cell, 'classes'>, classId: string): UserClass {
  const userClass = cell.classes.find(({ id }) => id === classId);
  if (!userClass) throw new InputError(`There is no user class with the id "${classId}".`);
  return userClass;
}

/** The users of one drop: those spread over the cell, those of each zone, then the fixed ones. */
export function drawUsers(cell: Cell, seed: number, dropIndex: number): DropUser[] {
  function draw(sourceId: string, namePrefix: string, counts: ClassCount[], sample: Sampler): DropUser[] {
    return counts.flatMap(({ classId, count }) => {
      const { name, heightM } = classOf(cell, classId);
      return Array.from({ length: count }, (_, index) => {
        const id = `${sourceId}:${classId}:${index + 1}`;
        const { xM, yM } = sample(randomStream(seed, dropIndex, 'position', id));
        return { id, name: `${namePrefix}${name} ${index + 1}`, xM, yM, heightM, classId, fixed: false };
      });
    });
  }

  return [
    // No zone's id can hold an asterisk.
    ...draw('*', '', cell.spreadCounts, spreadSampler(cell)),
    ...cell.zones.flatMap((zone) => draw(zone.id, `${zone.name}, `, zone.counts, zoneSampler(zone))),
    ...cell.fixedUsers.map(({ locked, ...user }) => ({ ...user, fixed: true })),
  ];
}
