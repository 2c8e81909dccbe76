import { describe, expect, it, onTestFinished } from 'vitest';
import { toPlane } from '#shared/geo/earth';
import { addCandidate, addFixedUser } from '#shared/project/plan-items';
import { planBounds } from '#shared/project/reach';
import { profileBetween } from '#worker/terrain/profile';
import { cut } from './cutting';
import { hgt, PATCH, planAt, serveTiles, slope, tiff, type Surface } from './files';

const tile = { 'N49E011.hgt': hgt(49, 11, slope) };
const at = (latitudeDeg: number, longitudeDeg: number) => toPlane(planAt().origin, { latitudeDeg, longitudeDeg });
const holed = (...holes: [north: number, east: number, halfDeg: number][]) => ({
  'N49E011.hgt': hgt(49, 11, (north, east) =>
    holes.some(([y, x, half]) => Math.abs(north - y) < half && Math.abs(east - x) < half) ? NaN : slope(north, east),
  ),
});

/** With one home and no spread users, it needs ground only along one path. */
function withHome(xM: number, plan = planAt()) {
  plan.scenarios[0].spreadCounts = [];
  addFixedUser(plan, plan.scenarios[0], { xM, yM: 0 });
  return plan;
}

it('cuts the square of every scenario and the candidates, with a margin', async () => {
  const plan = planAt();
  plan.scenarios.push({ ...plan.scenarios[0], id: 'wide', cellRadiusM: 6000 });
  addCandidate(plan, plan.scenarios[0], { xM: 9000, yM: 0 });
  const { ground } = await cut(plan, tile);
  const { westM, northM } = planBounds(plan.scenarios[1]);
  expect(ground.heightAt({ xM: westM - 900, yM: northM + 900 })).toBeGreaterThan(0);
  expect(ground.heightAt({ xM: 9900, yM: 0 })).toBeGreaterThan(0);
});

it('places a plan that is not on Earth by its base station', async () => {
  const plan = { ...planAt(), origin: null };
  plan.scenarios[0].baseStation.xM = 700;
  await expect(cut(plan, tile)).rejects.toThrow('not placed on Earth');
  expect((await cut(plan, tile, { baseStationAt: 'middle' })).ground.heightAt({ xM: 700, yM: 0 })).toBeCloseTo(4000, 2);
});

describe('joining', () => {
  it('leaves no seam between tiles that share no edge', async () => {
    const halves = [11.4, 11.5].map((westDeg) => [`${westDeg}.tif`, tiff({ ...PATCH, westDeg }, slope)]);
    const { errorM, filledVoids } = await cut(planAt(), Object.fromEntries(halves));
    expect([errorM(slope) < 0.04, filledVoids]).toEqual([true, 0]);
  });

  it('lets the finer win in either order, and the coarser fill its voids', async () => {
    const raised: Surface = (north, east) => (north > 49.503 ? NaN : slope(north, east) + 50);
    const fine = { 'fine.tif': tiff({ southDeg: 49.495, westDeg: 11.495, cellDeg: 0.0002, side: 50 }, raised) };
    for (const files of [
      { ...tile, ...fine },
      { ...fine, ...tile },
    ]) {
      const { ground } = await cut(planAt(), files);
      expect(ground.heightAt(at(49.5, 11.5))).toBeCloseTo(4050, 1);
      expect(ground.heightAt(at(49.504, 11.5))).toBeCloseTo(slope(49.504, 11.5), 1);
      expect(ground.heightAt(at(49.49, 11.52))).toBeCloseTo(slope(49.49, 11.52), 1);
    }
  });

  it('thins very fine data, and says so', async () => {
    const lidar = tiff({ southDeg: 49.499, westDeg: 11.499, cellDeg: 0.00001, side: 200 }, slope);
    const { warnings, errorM, terrain } = await cut(planAt(), { 'lidar.tif': lidar, ...tile });
    expect(warnings).toEqual([expect.stringContaining('kept about every 3.6 m, not every 0.9 m')]);
    expect(terrain.heights.columns * terrain.heights.rows).toBeLessThan(4e6);
    expect(errorM(slope)).toBeLessThan(0.3);
  });

  it('keeps earlier heights only where the new ones have none', async () => {
    const plan = { ...planAt(), terrain: (await cut(planAt(), tile)).terrain };
    const whole = await cut(plan, { 'new.tif': tiff(PATCH, () => 7) });
    expect([whole.errorM(() => 7), whole.terrain.sources.map(({ name }) => name)]).toEqual([0, ['new.tif']]);
    const half = await cut(plan, { 'new.tif': tiff({ ...PATCH, westDeg: 11.5 }, () => 7) });
    expect(half.ground.heightAt(at(49.5, 11.51))).toBe(7);
    expect(half.ground.heightAt(at(49.5, 11.49))).toBeCloseTo(slope(49.5, 11.49), 1);
  });
});

describe('missing ground', () => {
  it('is filled where it is small, and counted', async () => {
    const { filledVoids, filledPosts, errorM } = await cut(
      planAt(),
      holed([49.5, 11.5, 0.001], [49.51, 11.51, 0.0001]),
    );
    expect([filledVoids, filledPosts]).toEqual([2, 10]);
    expect(errorM(slope)).toBeLessThan(0.01);
  });

  it('stays missing where it is large, and is refused if a user or a path needs it', async () => {
    const files = holed([49.5, 11.515, 0.006]);
    await expect(cut(planAt(), files)).rejects.toThrow(/only part of the plan: 11% .* over which users are spread/);
    await expect(cut(withHome(1100), files)).rejects.toThrow('no ground for "User 1"');
    await expect(cut(withHome(1900), files)).rejects.toThrow('the path from "Base station" to "User 1"');
    const { ground, warnings } = await cut(withHome(-1000), files);
    expect(ground.heightAt({ xM: 1100, yM: 0 })).toBeNaN();
    expect(warnings).toEqual([expect.stringContaining('only part of the plan')]);
  });

  it('is not taken from a value that no land has', async () => {
    await expect(cut(planAt(), { 'dem.tif': tiff(PATCH, () => -9999) })).rejects.toThrow(
      'no heights where the plan lies',
    );
  });

  it('is named when a file lies elsewhere, or the plan is too wide', async () => {
    await expect(cut(planAt(49.5, 14), tile)).rejects.toThrow(/does not cover the plan.* 181 km to the west/);
    await expect(cut(withHome(200_000), tile)).rejects.toThrow('the limit for terrain is 250 km');
  });
});

describe('land cover', () => {
  const cover = { 'cover.tif': tiff(PATCH, (north, east) => (east < 11.5 ? 30 : north > 49.5 ? 10 : 50), 8) };
  const coverM = ({ ground }, to: { xM: number; yM: number }) =>
    profileBetween(ground, { xM: 0, yM: 0 }, to).coverM[20];
  const corners = [at(49.51, 11.49), at(49.51, 11.51), at(49.49, 11.51)];

  it('keeps the heights when it is added, and is kept when they are replaced', async () => {
    const bare = (await cut(planAt(), tile)).terrain;
    const covered = await cut({ ...planAt(), terrain: bare }, {}, { cover });
    expect(covered.terrain.heights).toBe(bare.heights);
    expect(corners.map((to) => coverM(covered, to))).toEqual([0, 15, 10]);

    const moved = { ...planAt(49.501, 11.501), terrain: { ...covered.terrain, coverHeightsM: { trees: 22 } } };
    const replaced = await cut(moved, { 'dem.tif': tiff(PATCH, () => 7) });
    expect(corners.map((to) => coverM(replaced, to))).toEqual([0, 22, 10]);
    expect(replaced.terrain.sources.map(({ name }) => name)).toEqual(['dem.tif', 'cover.tif']);
    expect((await cut(moved, {}, { cover })).errorM(slope)).toBeLessThan(0.01);
  });

  it('is left out of a surface model', async () => {
    expect(coverM(await cut(planAt(), tile, { cover, surface: true }), corners[1])).toBe(0);
  });

  it('is refused without heights, and when it holds other codes', async () => {
    await expect(cut(planAt(), {}, { cover })).rejects.toThrow('needs heights');
    await expect(cut(planAt(), tile, { cover: tile })).rejects.toThrow('not ESA WorldCover');
  });
});

describe('a download', () => {
  async function served(...args: Parameters<typeof serveTiles>) {
    const server = await serveTiles(...args);
    onTestFinished(server.stop);
    return server;
  }

  it('asks for each tile once, and again after a failure', async () => {
    const { tileUrl, requests } = await served(slope, (count) => (count === 1 ? 503 : 200));
    const { errorM, terrain } = await cut(planAt(), {}, { tileUrl });
    expect(errorM(slope)).toBeLessThan(0.05);
    expect(requests).toHaveLength(new Set(requests).size + 1);
    expect(terrain.sources[0].attribution).toContain('Mapzen');
  });

  it('stops at a tile that is not there', async () => {
    const { tileUrl, requests } = await served(slope, () => 404);
    await expect(cut(planAt(), {}, { tileUrl })).rejects.toThrow('HTTP 404');
    expect(requests).toHaveLength(new Set(requests).size);
  });

  it('puts water over the sea floor, across the 180th meridian, and leaves a polder dry', async () => {
    const coast = await served((_, east) => (east > 0 ? 30 : -900));
    const { ground } = await cut(planAt(-16.5, 179.995), {}, coast);
    expect([-1000, 1500].map((xM) => ground.heightAt({ xM, yM: 0 }))).toEqual([30, 0]);
    expect((await cut(planAt(), {}, await served(() => -4))).errorM(() => -4)).toBe(0);
  });

  it('fills only what files leave out', async () => {
    const { tileUrl, requests } = await served(() => 30);
    await cut(planAt(), tile, { tileUrl });
    expect(requests).toEqual([]);
    const { ground } = await cut(planAt(), { 'east.tif': tiff({ ...PATCH, westDeg: 11.5 }, () => 7) }, { tileUrl });
    expect([-1000, 1000].map((xM) => ground.heightAt({ xM, yM: 0 }))).toEqual([30, 7]);
  });
});
