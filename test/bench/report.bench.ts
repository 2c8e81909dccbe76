/** The report of three scenarios by nine allocators, once they are computed. */
import { renderReport } from '#main/report/render';
import { ALLOCATOR_IDS } from '#shared/allocation/allocation';
import type { Project } from '#shared/project/project';
import { compared, villagesWith } from '../report/projects';
import { median, report } from './measure';

const WARM_RUNS = 5;

async function timed(project: Project) {
  const startMs = performance.now();
  const { bytes } = await renderReport(project);
  return { seconds: (performance.now() - startMs) / 1000, megabytes: bytes.length / 1e6 };
}

const project = await compared(villagesWith(3), 10, ALLOCATOR_IDS);
// The app and the command line make one report in each process, so the first is the one that a user waits for.
const first = await timed(project);
report('3 scenarios × 9 allocators, first report of a process', first.seconds, 's', { atMost: 3 });
report('3 scenarios × 9 allocators, size', first.megabytes, 'MB', { atMost: 3 });

const warm = [];
for (let run = 0; run < WARM_RUNS; run++) warm.push((await timed(project)).seconds);
report(`3 scenarios × 9 allocators, median of ${WARM_RUNS} later reports`, median(warm), 's');

const scenarios = project.scenarios.map((scenario, index) => ({ ...scenario, name: `中继站布局方案 ${index + 1}` }));
report('The same with Chinese names, size', (await timed({ ...project, scenarios })).megabytes, 'MB', { atMost: 3 });
