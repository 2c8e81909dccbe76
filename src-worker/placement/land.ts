/** Where a relay may stand, and the check that a request can be met at all. */
import { InputError } from '#shared/errors';
import { countOf, formatDistance } from '#shared/presentation/format';
import { distanceM, isSameSite, shapeBounds, shapeContains, type Point } from '#shared/geo/plane';
import type { SiteRules } from '#shared/placement/schema';
import { findPattern } from '#shared/project/antennas';
import { newRelays } from '#shared/project/create';
import type { NoBuildArea, Relay } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { usersReachM } from '#shared/project/reach';
import { activeRelays, baseStationsOf, cellOf, type Cell, type Scenario } from '#shared/project/scenario';
import { LIMITS } from '#shared/limits';
import { baseStationFor } from '../radio/network';
import { drawUsers, type DropUser } from '../radio/users';
import { groundOf } from '../terrain/ground';
import { terrainPath } from '../terrain/profile';
import { aimsAt } from './aim';
import { FIRST_SCREENING_DROP } from './drops';
import { hilltops } from './hilltops';
import { packSites } from './packing';
import { openLand, spreadThrough, thinned, userHaunts, wholeMetres, type Disc, type Site } from './site-pool';

/** The sites of the relays that the search places. Locked relays are not among them. */
export type Layout = Site[];

export function noBuildTest(areas: NoBuildArea[]): (point: Point) => boolean {
  const bounded = areas.map(({ shape }) => ({ shape, ...shapeBounds(shape) }));
  return (point) =>
    bounded.some(
      ({ shape, westM, eastM, southM, northM }) =>
        point.xM >= westM &&
        point.xM <= eastM &&
        point.yM >= southM &&
        point.yM <= northM &&
        shapeContains(shape, point),
    );
}

/** Squares across the disc, each of which gives its highest point to the pool. */
const POOL_SQUARES_ACROSS = 16;
const USERS_AIMED_AT = 300;

/** False without terrain. */
export function isBackhaulHidden(cell: Cell, relay: Relay): boolean {
  const ground = groundOf(cell);
  const path = ground && terrainPath(ground, baseStationFor(cell, relay), relay, cell.radio.frequencyMhz);
  return Boolean(path && path.fresnelClearance <= 0);
}

export class Land {
  readonly cell: Cell;
  /** The disc that is searched: the cell, out to any user who lives beyond its edge. */
  readonly disc: Disc;
  /** They stay as they are, whether on or off. */
  readonly locked: Relay[];
  readonly lockedOn: Relay[];
  /** The candidate sites that may be used, once with each mast. */
  readonly candidates: Site[];
  /** A few hundred sites that stand for all that are allowed. */
  readonly pool: Site[];
  private readonly isNoBuild: (point: Point) => boolean;
  /** New relays, with their ids and equipment. */
  readonly blanks: Relay[];
  private readonly listedCandidates: number;
  private aimedAt?: DropUser[];

  constructor(
    project: Project,
    scenario: Scenario,
    readonly rules: SiteRules,
  ) {
    const cell = (this.cell = cellOf(project, scenario));
    this.disc = { centre: cell.baseStation, radiusM: usersReachM(cell) };
    if (rules.backhaulInSight && !cell.terrain)
      throw new InputError('Backhauls can be required in sight only on terrain. Add terrain first.');
    this.locked = scenario.relays.filter((relay) => relay.locked);
    this.lockedOn = activeRelays({ relays: this.locked });
    this.isNoBuild = noBuildTest(project.noBuildAreas);
    const spare = new Array<Point>(LIMITS.relays - this.locked.length).fill(cell.baseStation);
    this.blanks = newRelays({ ...scenario, relays: this.locked }, spare);
    this.listedCandidates = project.candidates.length;
    this.candidates = project.candidates
      .filter((site) => this.allows(site))
      .flatMap(({ xM, yM, heightM, cost, name }) => this.withMasts({ xM, yM, heightM, cost, name }));
    const haunts = userHaunts(cell);
    const open =
      this.anywhere && !cell.terrain
        ? [...openLand(this.disc, project.noBuildAreas, (at) => this.allows(at)), ...haunts]
        : [];
    const high = cell.terrain ? this.openSites(POOL_SQUARES_ACROSS) : [];
    this.pool = [...open.flatMap((point) => this.sitesAt(point)), ...high, ...thinned(this.candidates, haunts)];
  }

  get anywhere(): boolean {
    return this.rules.sites === 'anywhere';
  }

  private withMasts(site: Site): Site[] {
    const { masts, backhaulInSight } = this.rules;
    const built = masts?.map(({ heightM, cost }) => ({ ...site, heightM, cost: site.cost + cost })) ?? [site];
    return built.filter((each) => !backhaulInSight || !isBackhaulHidden(this.cell, { ...this.blanks[0], ...each }));
  }

  /** Each mast that may be put up near this point. */
  sitesAt(point: Point): Site[] {
    const { heightM, cost } = this.cell.relayDefaults;
    const site = { ...wholeMetres(point), heightM, cost };
    return this.anywhere && this.allows(site) ? this.withMasts(site) : [];
  }

  /** A new mast near this point, of the point's own height if that is on offer, or null where none may stand. */
  siteAt(point: Point & { heightM?: number }): Site | null {
    const sites = this.sitesAt(point);
    return sites.find(({ heightM }) => heightM === point.heightM) ?? sites[0] ?? null;
  }

  /** The high ground all over the disc, and the places where users gather. None when only candidates are used. */
  openSites(squaresAcross: number): Site[] {
    if (!this.anywhere) return [];
    const tops = hilltops(groundOf(this.cell), this.disc, squaresAcross, (at) => this.allows(at));
    return [...tops, ...userHaunts(this.cell)].flatMap((point) => this.sitesAt(point));
  }

  keepsApart(site: Point, others: readonly Point[]): boolean {
    // Two relays never share a mast, even with no spacing asked for.
    const spacingM = Math.max(this.rules.minSpacingM, Number.MIN_VALUE);
    return others.every((other) => distanceM(site, other) >= spacingM);
  }

  /** Null when one of the sites is missing or too near another. */
  layoutOf(sites: (Site | null)[]): Layout | null {
    const layout = sites.filter((site) => site !== null);
    const apart = layout.every((site, index) => this.keepsApart(site, layout.slice(0, index)));
    return apart && layout.length === sites.length ? layout : null;
  }

  /** Where the scenario's own movable relays stand, if that keeps the rules. */
  presentLayout(): Layout | null {
    const movable = activeRelays(this.cell).filter((relay) => !relay.locked);
    return this.layoutOf(
      movable.map((relay) => this.candidates.find((site) => isSameSite(site, relay)) ?? this.siteAt(relay)),
    );
  }

  /** The relay at each index has the same id in every layout, and so meets the same draws. */
  cellWith(layout: Layout): Cell {
    const relays = [...this.locked, ...layout.map((site, index) => ({ ...this.blanks[index], ...this.aimed(site) }))];
    // A loss that was surveyed to a relay which is gone must not pass to a new one with its id.
    const gone = new Set(this.cell.relays.filter(({ locked }) => !locked).map(({ id }) => id));
    const surveyedLosses = this.cell.surveyedLosses?.filter(({ fromId, toId }) => !gone.has(fromId) && !gone.has(toId));
    return { ...this.cell, relays, ...(surveyedLosses && { surveyedLosses }) };
  }

  /** A directional antenna points at the most users that are nearer to it than to any base station. */
  private aimed(site: Site): Site {
    const { cell } = this;
    const mounted = cell.relayDefaults.antenna;
    const pattern = findPattern(cell, mounted?.id);
    if (site.antenna || !mounted || !pattern) return site;
    this.aimedAt ??= spreadThrough(
      [0, 1, 2, 3].flatMap((drop) => drawUsers(cell, 0, FIRST_SCREENING_DROP + drop)),
      USERS_AIMED_AT,
    );
    const own = this.aimedAt.filter((user) =>
      baseStationsOf(cell).every((tower) => distanceM(user, site) < distanceM(user, tower)),
    );
    return { ...site, antenna: aimsAt(cell, site, pattern, mounted, own)[0] ?? mounted };
  }

  /** How many relays are left to place, out of a total that includes the locked ones. */
  relaysToPlace(total: number): number {
    const count = total - this.lockedOn.length;
    if (count > this.blanks.length) throw new InputError(`A scenario holds at most ${LIMITS.relays} relays.`);
    if (count > 0) return count;
    throw new InputError(
      `The count of ${total} includes the ${countOf(this.lockedOn.length, 'locked relay')}, which leaves none to place. Ask for more, or unlock some.`,
    );
  }

  /** Any layout of this many sites that keeps the rules. Throws with the reason when none is found. */
  anyLayout(count: number): Layout {
    const layout = this.pack(count);
    if (layout) return layout;
    throw new InputError(this.whyNot(count));
  }

  pack(count: number): Layout | null {
    const apart = (site: Site, others: Site[]): boolean => this.keepsApart(site, others);
    const fromPool = packSites(this.pool, count, apart);
    if (fromPool || this.pool.length === 0) return fromPool;
    if (!this.anywhere) return packSites(this.candidates, count, apart);
    const dense = openLand(this.disc, [], (at) => this.allows(at), 16).flatMap((point) => this.siteAt(point) ?? []);
    return packSites([...dense, ...this.pool], count, apart);
  }

  private whyNot(count: number): string {
    const { listedCandidates: listed, locked, rules } = this;
    const candidates = [...new Set(this.candidates.map(({ xM, yM }) => `${xM} ${yM}`))];
    const spacing = formatDistance(rules.minSpacingM);
    const orElse = [
      this.cell.terrain ? ' or outside the terrain' : '',
      rules.backhaulInSight ? ' or out of sight of the base station' : '',
      locked.length > 0 ? ' or too near a locked relay' : '',
    ].join('');
    if (this.anywhere && this.pool.length === 0) {
      return `There is nowhere to put a relay: the whole cell is no-build area${orElse}.`;
    }
    if (!this.anywhere && listed === 0)
      return 'The project has no candidate sites. Add some, or place relays anywhere.';
    if (!this.anywhere && candidates.length < count) {
      const sites = countOf(listed, 'candidate site');
      const supply =
        candidates.length === listed
          ? `the project has only ${sites}`
          : `only ${candidates.length} of the project’s ${sites} can be used; the others are in no-build areas${orElse}`;
      return `${countOf(count, 'relay')} cannot be placed: ${supply}.`;
    }
    const place = this.anywhere ? 'in the cell, outside its no-build areas' : 'on the candidate sites';
    return `No way was found to keep ${countOf(count + this.lockedOn.length, 'relay')} ${spacing} apart ${place}. Ask for fewer relays or less spacing.`;
  }

  /** A candidate is the planner's own choice, so it may lie beyond the cell's edge when only candidates are used. */
  private allows(point: Point): boolean {
    if (Math.max(Math.abs(point.xM), Math.abs(point.yM)) > LIMITS.coordinateM) return false;
    if (this.anywhere && distanceM(this.disc.centre, point) > this.disc.radiusM) return false;
    if (Number.isNaN(groundOf(this.cell)?.heightAt(point))) return false;
    return this.keepsApart(point, this.locked) && !this.isNoBuild(point);
  }
}
