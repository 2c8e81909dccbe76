/** Busy-hour drops of 500 homes on terrain, and how a study's time grows with its cells. Processor time, on one thread. */
import { hillsProject } from '#shared/examples/hills';
import { pointAt } from '#shared/geo/plane';
import { cellOf } from '#shared/project/scenario';
import { comparePlan } from '#shared/study/plan';
import { inlineRunner } from '#worker/pool/inline';
import { runBusyHour } from '#worker/service/busy-hour';
import { runStudy } from '#worker/study/run';
import { randomStream } from '#worker/random';
import { subscriberProject } from '../study/subscribers';
import { report } from './measure';

async function cpuSeconds(work: () => Promise<unknown>) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

const hills = hillsProject();
const scenario = hills.scenarios.find(({ relays }) => relays.length > 0)!;
const homes = scenario.fixedUsers.filter(({ classId }) => classId === hills.classes[0].id);
const random = randomStream('busy hour');
const fixedUsers = Array.from({ length: 500 }, (_, index) => {
  const home = homes[index % homes.length];
  return { ...home, id: `home-${index}`, ...pointAt(home, 100 * random(), 360 * random()) };
});
const cell = cellOf(hills, { ...scenario, fixedUsers });
for (const id of ['certified', 'proportional-fair', 'mdpso'] as const) {
  const seconds = await cpuSeconds(() => runBusyHour({ cell, allocator: { id }, seed: 1, drops: 200 }, inlineRunner));
  report(`200 busy-hour drops of 500 homes, ${id}`, seconds, 's', id === 'certified' ? { atMost: 10 } : {});
}

/** Towers 2 km apart on one channel, each with 60 homes, so that every home hears every tower. */
function studyOf(cells: number) {
  const project = subscriberProject(Array(cells).fill(60), 'certified,mdpso', 30);
  const [{ baseStation, moreBaseStations = [], fixedUsers }] = project.scenarios;
  for (const item of [baseStation, ...moreBaseStations, ...fixedUsers])
    item.xM -= 18_000 * Math.round(item.xM / 20_000);
  for (const station of moreBaseStations) station.channel = baseStation.channel;
  return cpuSeconds(() => runStudy(comparePlan(project), inlineRunner));
}

await studyOf(2);
const three = await studyOf(3);
report('A study of 3 cells', three, 's');
for (const cells of [9, 27])
  report(`Time for each cell with ${cells} cells, against 3`, (await studyOf(cells)) / cells / (three / 3), 'times', {
    atMost: 1.5,
  });
