import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readProject } from '#shared/files/project-file';
import { cellOf } from '#shared/project/scenario';
import { serviceOf } from '#worker/service/service';
import { groundOf } from '#worker/terrain/ground';
import { terrainPath } from '#worker/terrain/profile';

// Users have files like this one, so once released it never changes.
it('a project of version 2 opens with all that it holds, on the ground that it was saved with', () => {
  const bytes = readFileSync('test/fixtures/version-2.relayplan');
  const { version, ...content } = JSON.parse(bytes.toString());
  const project = readProject(bytes, 'version-2');
  expect(project).toMatchObject(content);

  const cell = cellOf(project, project.scenarios[0]);
  const ground = groundOf(cell)!;
  expect([ground.heightAt({ xM: 0, yM: 0 }), ground.heightAt({ xM: 600, yM: -900 })]).toEqual([175.75, 173]);
  expect(terrainPath(ground, cell.baseStation, cell.fixedUsers[0], 3600)?.fresnelClearance).toBeCloseTo(-3.316, 2);
  expect(serviceOf(cell).cells.map(({ id }) => id)).toEqual(['base-station', 'west', 'north']);
});
