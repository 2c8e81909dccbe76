/**
 * How good the proposals are, on one thread. Name parts to run only those: villages, clustered, reference, candidates.
 * The search, the choice of its rivals and the final comparison each have a seed of their own.
 */
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';
import { pointAt, type Point } from '#shared/geo/plane';
import { defaultSpacingM } from '#shared/placement/defaults';
import type { SiteRules } from '#shared/placement/schema';
import { formatChange, MEASURES } from '#shared/presentation/placement/words';
import { newRelays, ringPoints } from '#shared/project/create';
import type { Project } from '#shared/project/project';
import { cellOf, type Cell } from '#shared/project/scenario';
import type { Effort } from '#worker/allocation/certified/certified';
import { estimateLayouts } from '#worker/placement/estimate/estimate';
import { drawSample } from '#worker/placement/estimate/sample';
import { changesOf, meanOf, verdictOf } from '#worker/placement/figures';
import { ranked } from '#worker/placement/judge';
import { propose } from '#worker/placement/propose';
import { Session } from '#worker/placement/session';
import { solveDrops, type SolvedDrop } from '#worker/placement/solve-drops';
import { Trial } from '#worker/placement/trial';
import { inlineRunner } from '#worker/pool/inline';
import { randomStream } from '#worker/random';
import { clusteredCell, withScatteredCandidates } from '../placement/cells';
import { report } from './measure';

const SEEDS = { search: 1, rivals: 1001, comparison: 2002 };
const COMPARED_DROPS = 300;

const startOf = (project: Project) => cellOf(project, project.scenarios[0]);
const steps = (count: number) => Array.from({ length: count }, (_, index) => index);
const withRelaysAt = (cell: Cell, points: Point[]): Cell => ({
  ...cell,
  relays: newRelays({ ...cell, relays: [] }, points),
});
const freshDrops = (cell: Cell, count = COMPARED_DROPS) =>
  solveDrops({ cell, seed: SEEDS.comparison, first: 0, count, effort: 'full' });

async function proposed(project: Project, relays: number, sites: SiteRules['sites'], minSpacingM?: number) {
  const [scenario] = project.scenarios;
  const request = { question: 'where', relays, sites, minSpacingM: minSpacingM ?? defaultSpacingM(scenario) } as const;
  const chosen = await propose({ project, scenario, request, seed: SEEDS.search, drops: 10 }, inlineRunner);
  return cellOf(project, chosen);
}

async function trials(cells: Cell[], drops: number, effort: Effort) {
  const session = new Session(inlineRunner, SEEDS.rivals);
  const done: Trial[] = [];
  for (const cell of cells) done.push(await new Trial(session, cell, 0, effort).extendTo(drops));
  return done;
}

/** Heats under `certified`. Eight drops could put a good layout out by chance, so the estimate's favourites skip them. */
async function bestOf(field: Cell[], finer = field) {
  const sample = drawSample({ cell: field[0], seed: SEEDS.rivals, drops: 128 });
  const estimates = estimateLayouts({ cell: field[0], sample, layouts: finer.map(({ relays }) => relays) });
  const favourites = steps(finer.length)
    .sort((a, b) => estimates[b].utility - estimates[a].utility)
    .slice(0, 3);
  const first = ranked(await trials(field, 8, 'quick')).slice(0, 24);
  for (const trial of first) await trial.extendTo(32);
  const final = [
    ...ranked(first).slice(0, 5),
    ...(await trials(
      favourites.map((index) => finer[index]),
      0,
      'quick',
    )),
  ];
  for (const trial of final) await trial.extendTo(128);
  return ranked(final)[0].cell;
}

/** Rivals may stand in no-build areas, which only helps them. */
function ringsOfThree(cell: Cell, radii: number, turns: number) {
  return steps(radii).flatMap((radius) =>
    steps(turns).map((turn) =>
      withRelaysAt(
        cell,
        ringPoints(cell.baseStation, 3, (cell.cellRadiusM * (radius + 1)) / radii, (120 * turn) / turns),
      ),
    ),
  );
}

function randomLayouts(cell: Cell) {
  const random = randomStream(SEEDS.rivals, 'random layouts');
  const anywhere = () => pointAt(cell.baseStation, cell.cellRadiusM * Math.sqrt(random()), 360 * random());
  return steps(200).map(() => withRelaysAt(cell, steps(3).map(anywhere)));
}

function summary(drops: SolvedDrop[]) {
  return `utility ${meanOf(drops, 'utility').toFixed(2)}, guarantees ${MEASURES.guaranteesMet.format(meanOf(drops, 'guaranteesMet'))}`;
}

/** A clear win is better by the product's own verdict, and clearly higher in utility as well. */
function beats(ours: SolvedDrop[], rival: SolvedDrop[], name: string) {
  const { utility, guaranteesMet } = changesOf(rival, ours);
  const verdict = verdictOf(rival, ours);
  const lead = `${formatChange('utility', utility)}, ${formatChange('guaranteesMet', guaranteesMet!)}`;
  console.log(`  ${name}: ${summary(rival)}; the proposal's lead is ${lead}: ${verdict}`);
  return verdict === 'better' && utility.mean > utility.ci95;
}

async function beatsRivals(project: Project) {
  const cell = startOf(project);
  const ours = freshDrops(await proposed(project, 3, 'anywhere'));
  console.log(`${project.name}: ${summary(ours)}`);
  const ring = await bestOf(ringsOfThree(cell, 15, 12), ringsOfThree(cell, 30, 24));
  const random = await bestOf(randomLayouts(cell));
  return [beats(ours, freshDrops(ring), 'best ring'), beats(ours, freshDrops(random), 'best random')].every(Boolean);
}

/** Against the triple with the highest utility, whatever its guarantees, which is the hardest one to match. */
async function shareOfExhaustive(project: Project) {
  const cell = startOf(project);
  const { candidates } = project;
  const onSites = (indices: number[]): Cell => ({
    ...cell,
    relays: newRelays(
      cell,
      indices.map((index) => candidates[index]),
    ).map((relay, k) => ({ ...relay, name: candidates[indices[k]].name, heightM: candidates[indices[k]].heightM })),
  });
  const triples = steps(12).flatMap((c) => steps(c).flatMap((b) => steps(b).map((a) => onSites([a, b, c]))));
  const byUtility = (field: Trial[]) => field.sort((a, b) => meanOf(b.drops, 'utility') - meanOf(a.drops, 'utility'));
  const leaders = byUtility(await trials(triples, 48, 'quick')).slice(0, 10);
  for (const trial of leaders) await trial.extendTo(400);
  const best = byUtility(leaders)[0].cell;

  // Both in the candidates' order, so that the same three sites meet the same draws.
  const names = (await proposed(project, 3, 'candidates', 0)).relays.map(({ name }) => name);
  const ours = onSites(steps(12).filter((index) => names.includes(candidates[index].name)));
  const [ourDrops, bestDrops] = [freshDrops(ours, 600), freshDrops(best, 600)];
  const sites = ({ relays }: Cell) => relays.map(({ name }) => name).join(', ');
  console.log(`${project.name}: ${sites(ours)}: ${summary(ourDrops)}`);
  beats(ourDrops, bestDrops, `best of ${triples.length}, ${sites(best)}`);
  return (100 * meanOf(ourDrops, 'utility')) / meanOf(bestDrops, 'utility');
}

const PARTS: Record<string, () => Promise<void>> = {
  async villages() {
    report('Villages: clearly beats both rivals', Number(await beatsRivals(villagesProject())), 'of 1', { atLeast: 1 });
  },
  async clustered() {
    let wins = 0;
    for (const index of steps(10)) wins += Number(await beatsRivals(clusteredCell(101 + index)));
    report('Clustered cells: clearly beats both rivals', wins, 'of 10', { atLeast: 8 });
  },
  async reference() {
    // From a cell with no relays, so that the search cannot just keep the ring.
    const ours = freshDrops(await proposed(referenceProject(0), 6, 'anywhere'), 600);
    const ring = freshDrops(startOf(referenceProject()), 600);
    console.log(`Reference cell: ${summary(ours)}`);
    beats(ours, ring, 'ring of six');
    const { mean, ci95 } = changesOf(ring, ours).utility;
    report('Reference cell: top of the interval of the lead in utility', mean + ci95, '', { atLeast: 0 });
    report('Reference cell: judged worse than the ring', Number(verdictOf(ring, ours) === 'worse'), 'of 1', {
      atMost: 0,
    });
  },
  async candidates() {
    const generated = [101, 102].map((seed) => withScatteredCandidates(clusteredCell(seed), 12, seed));
    for (const project of [villagesProject(), ...generated]) {
      report(`${project.name}: 3 of 12, against trying all`, await shareOfExhaustive(project), '%', { atLeast: 99.5 });
    }
  },
};

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
  if (!(name in PARTS)) throw new Error(`There is no part "${name}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
