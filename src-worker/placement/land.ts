/** Where a relay may stand, and the check that a request can be met at all. */
import { InputError } from '#shared/errors';
import { countOf, formatDistance } from '#shared/presentation/format';
import { distanceM, isSameSite, shapeBounds, shapeContains, type Point } from '#shared/geo/plane';
import type { SiteRules } from '#shared/placement/schema';
import { newRelays } from '#shared/project/create';
import type { NoBuildArea, Relay } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { usersReachM } from '#shared/project/reach';
import { activeRelays, cellOf, type Cell, type Scenario } from '#shared/project/scenario';
import { LIMITS } from '#shared/limits';
import { packSites } from './packing';
import { openLand, thinned, userHaunts, wholeMetres, type Disc, type Site } from './site-pool';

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

export class Land {
  readonly cell: Cell;
  /** The disc that is searched: the cell, out to any user who lives beyond its edge. */
  readonly disc: Disc;
  /** They stay as they are, whether on or off. */
  readonly locked: Relay[];
  readonly lockedOn: Relay[];
  /** The candidate sites that may be used. */
  readonly candidates: Site[];
  /** A few hundred sites that stand for all that are allowed. */
  readonly pool: Site[];
  private readonly isNoBuild: (point: Point) => boolean;
  private readonly blanks: Relay[];
  private readonly listedCandidates: number;

  constructor(
    project: Project,
    scenario: Scenario,
    readonly rules: SiteRules,
  ) {
    const cell = (this.cell = cellOf(project, scenario));
    this.disc = { centre: cell.baseStation, radiusM: usersReachM(cell) };
    this.locked = scenario.relays.filter((relay) => relay.locked);
    this.lockedOn = activeRelays({ relays: this.locked });
    this.isNoBuild = noBuildTest(project.noBuildAreas);
    const spare = new Array<Point>(LIMITS.relays - this.locked.length).fill(cell.baseStation);
    this.blanks = newRelays({ ...scenario, relays: this.locked }, spare);
    this.listedCandidates = project.candidates.length;
    this.candidates = project.candidates
      .filter((site) => this.allows(site))
      .map(({ xM, yM, heightM, cost, name }) => ({ xM, yM, heightM, cost, name }));
    const haunts = userHaunts(cell);
    const open = this.anywhere
      ? [...openLand(this.disc, project.noBuildAreas, (at) => this.allows(at)), ...haunts]
      : [];
    this.pool = [...open.flatMap((point) => this.siteAt(point) ?? []), ...thinned(this.candidates, haunts)];
  }

  get anywhere(): boolean {
    return this.rules.sites === 'anywhere';
  }

  /** A new mast near this point, or null where none may stand. */
  siteAt(point: Point): Site | null {
    const { heightM, cost } = this.cell.relayDefaults;
    const site = { ...wholeMetres(point), heightM, cost };
    return this.anywhere && this.allows(site) ? site : null;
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
    return {
      ...this.cell,
      relays: [...this.locked, ...layout.map((site, index) => ({ ...this.blanks[index], ...site }))],
    };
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
    const { listedCandidates: listed, candidates, locked, rules } = this;
    const spacing = formatDistance(rules.minSpacingM);
    const nearLocked = locked.length > 0 ? ' or too near a locked relay' : '';
    if (this.anywhere && this.pool.length === 0) {
      return `There is nowhere to put a relay: the whole cell is no-build area${nearLocked}.`;
    }
    if (!this.anywhere && listed === 0)
      return 'The project has no candidate sites. Add some, or place relays anywhere.';
    if (!this.anywhere && candidates.length < count) {
      const sites = countOf(listed, 'candidate site');
      const supply =
        candidates.length === listed
          ? `the project has only ${sites}`
          : `only ${candidates.length} of the project’s ${sites} can be used; the others are in no-build areas${nearLocked}`;
      return `${countOf(count, 'relay')} cannot be placed: ${supply}.`;
    }
    const place = this.anywhere ? 'in the cell, outside its no-build areas' : 'on the candidate sites';
    return `No way was found to keep ${countOf(count + this.lockedOn.length, 'relay')} ${spacing} apart ${place}. Ask for fewer relays or less spacing.`;
  }

  /** A candidate is the planner's own choice, so it may lie beyond the cell's edge when only candidates are used. */
  private allows(point: Point): boolean {
    if (Math.max(Math.abs(point.xM), Math.abs(point.yM)) > LIMITS.coordinateM) return false;
    if (this.anywhere && distanceM(this.disc.centre, point) > this.disc.radiusM) return false;
    return this.keepsApart(point, this.locked) && !this.isNoBuild(point);
  }
}
