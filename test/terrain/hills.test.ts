import { expect, it } from 'vitest';
import { hillsProject } from '#shared/examples/hills';
import { cellOf } from '#shared/project/scenario';
import { serviceOf } from '#worker/service/service';
import { groundOf } from '#worker/terrain/ground';
import { CLEAR_FRESNEL, terrainPath } from '#worker/terrain/profile';

const project = hillsProject();
const [towerOnly, withRelays] = project.scenarios.map((scenario) => cellOf(project, scenario));

it('hills hides about half of its homes from the tower, and three relays serve nearly all', () => {
  const [before, after] = [towerOnly, withRelays].map((cell) => serviceOf(cell).users.filter((user) => user.served));
  expect(before.length).toBeGreaterThan(30);
  expect(before.length).toBeLessThan(42);
  expect(after.length).toBeGreaterThan(64);
  expect([before, after].map((users) => users.some(({ name }) => name === 'School'))).toEqual([false, true]);
});

it('every hilltop of hills has a clear backhaul', () => {
  for (const site of project.candidates) {
    const path = terrainPath(groundOf(towerOnly)!, towerOnly.baseStation, site, towerOnly.radio.frequencyMhz);
    expect(path?.fresnelClearance, site.name).toBeGreaterThan(CLEAR_FRESNEL);
  }
});
