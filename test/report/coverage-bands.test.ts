import { expect, test } from 'vitest';
import { coverageBands } from '#main/report/map/coverage';
import { providerProject, USUAL_PROVIDER } from '#shared/examples/provider';
import { cellOf } from '#shared/project/scenario';
import { onTerrain, terrainFrom } from '../helpers/terrain';

test('the map claims no rate where there is no ground', () => {
  const project = onTerrain(
    providerProject(USUAL_PROVIDER),
    terrainFrom(() => 100, 1500, 100),
  );
  const [lowest] = coverageBands(cellOf(project, project.scenarios[0]), project.classes[0].id);
  expect(Math.max(...lowest.rings.flat(2).map(Math.abs))).toBeCloseTo(1500, -2);
});
