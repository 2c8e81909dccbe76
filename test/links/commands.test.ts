import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serialiseProject } from '#shared/files/project-file';
import { runCli, runCliJson } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { onTerrain } from '../helpers/terrain';
import { twoTowers } from './two-towers';

const inScratch = scratchFolder();
function saved(project) {
  writeFileSync(inScratch('plan.relayplan'), serialiseProject(project, 'plan'));
  return inScratch('plan.relayplan');
}

test('`links` lists every pair, with gains as the antennas are aimed, and marks a surveyed loss', () => {
  const project = twoTowers();
  project.scenarios[0].surveyedLosses = [{ fromId: 'relay-1', toId: 'farm', lossDb: 101 }];
  const file = saved(project);
  const { links } = runCliJson(['links', file]);
  expect(links.map(({ from, to }) => `${from}>${to}`)).toEqual([
    'west>relay-1',
    'west>farm',
    'east>relay-1',
    'east>farm',
    'relay-1>farm',
  ]);
  expect(links[0]).toMatchObject({
    distanceM: 1000,
    sight: null,
    fresnelClearance: null,
    rxGainDbi: 24,
    surveyed: false,
  });
  expect(links[0].lossDb).toBeCloseTo(32.45 + 20 * Math.log10(3600), 1);
  // The dish has its back to the other tower, whose sector faces away.
  expect(links[2]).toMatchObject({ rxGainDbi: 24 - 30, txGainDbi: 17 - 30 });
  expect(links[4]).toMatchObject({ lossDb: 101, surveyed: true });
  expect(runCli(['links', file, '--from', 'Relay 1']).stdout).toMatch(/Mill Farm.*\*101\.0[^]*Surveyed/);
  expect(runCli(['links', file, '--to', 'Nobody'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Nobody"'),
  });
});

test('`pathloss` over the profile that `links` gives has the same loss, and sight is given under any model', () => {
  const project = onTerrain(twoTowers());
  const [link] = runCliJson(['links', saved(project), '--from', 'west', '--to', 'Mill Farm', '--profile']).links;
  const { distanceM, groundM } = link.profile;
  const table = inScratch('path.csv');
  writeFileSync(table, ['distance_m,ground_m', ...distanceM.map((atM, i) => `${atM},${groundM[i]}`)].join('\n'));
  const asked = ['pathloss', '--frequency-mhz', '3600', '--tx-height-m', '30', '--rx-height-m', '6'];
  expect(runCliJson([...asked, '--model', 'p1812', '--profile', table])).toMatchObject({
    lossDb: expect.closeTo(link.lossDb, 6),
    sight: link.sight,
  });
  expect(runCli([...asked, '--model', 'cost231', '--profile', table]).status).toBe(2);
  expect(runCli([...asked, '--model', 'p1812']).status).toBe(2);

  const statistical = { ...twoTowers(), terrain: project.terrain };
  const [same] = runCliJson(['links', saved(statistical), '--from', 'west', '--to', 'farm']).links;
  expect([same.sight, same.fresnelClearance]).toEqual([link.sight, link.fresnelClearance]);
});
