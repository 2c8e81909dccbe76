import { describe, expect, it } from 'vitest';
import { PRINT_PALETTE } from '#shared/presentation/charts/chart';
import { paperCharts } from '#shared/presentation/charts/paper-charts';
import { barChart, compareCharts, sweepChart } from '#shared/presentation/charts/study-charts';
import { seriesStyle } from '#shared/presentation/charts/style';
import { cellOf, type Scenario } from '#shared/project/scenario';
import { claimsBasis, claimsHeadline, judgedClaims, paperClaims, verdictText } from '#shared/presentation/study/claims';
import { PAPER_SETTINGS, paperPlan } from '#shared/study/paper';
import { comparePlan, sweepPlan, type StudyPlan } from '#shared/study/plan';
import type { SweepResult } from '#shared/study/result';
import { acrossCases } from '#shared/presentation/study/slices';
import { compareVerdict, sweepVerdict } from '#shared/presentation/study/verdict';
import type { AllocatorOutcome } from '#worker/study/drops';
import { factsOf } from '#worker/study/facts';
import { StudyTally } from '#worker/study/tally';
import { compared, smallProject } from './studies';

type Invent = (caseIndex: number, allocator: number, drop: number) => Record<string, unknown>;

/** A study whose drops come out as the test says. */
function invented(plan: StudyPlan, invent: Invent) {
  const tally = new StudyTally(plan);
  for (let drop = 0; drop < plan.drops; drop++) {
    const outcome = (c: number, a: number): AllocatorOutcome => {
      const { utility = 1, throughputBps = 1e6, jain = 0.5, guaranteesMet = 1, ...given } = invent(c, a, drop);
      const values = { utility, throughputBps, jain, guaranteesMet };
      const group = {
        ...Object.fromEntries(Object.entries(values).map(([metric, value]) => [metric, { value, weight: 1 }])),
        ...{ busyHourBps: { value: 0, weight: 0 }, risingRatesBps: [1e5], risingSpeedsBps: [], ...given },
      };
      const served = new Map([['clinic', guaranteesMet === 1]]);
      return {
        elapsedMs: 1,
        shareOfBest: null,
        classes: [group, group, group],
        cells: [],
        served,
        nodes: [],
        ...group,
      };
    };
    tally.add(
      plan.cases.map(({ cell }, c) => ({
        facts: drop === 0 ? factsOf(cell) : undefined,
        overloaded: false,
        allocators: plan.allocators.map((_, a) => outcome(c, a)),
      })),
    );
  }
  return tally.result() as SweepResult;
}

const wobble = (drop: number) => (drop % 2 === 0 ? 1 : -1);
const verdictOf = (invent: Invent, drops = 10) =>
  compareVerdict(invented(comparePlan(smallProject('certified', drops)), invent));

describe('the verdict of a comparison', () => {
  it('finds a small lead under large noise that both scenarios share', () => {
    const verdict = verdictOf((c, _, drop) => ({
      utility: 10 + 5 * wobble(drop) + c * (0.5 + 0.3 * wobble(drop)),
      shareOfBest: 0.99,
    }));
    expect(verdict).toMatchObject({
      clear: true,
      caseIndex: 1,
      headline: '“Weak” leads, with 5.0% more utility than “Strong”.',
    });
    // The differences are 0.5 ± 0.3, so the half-width is 2.262 × 0.1.
    expect(verdict.evidence[0]).toContain('10.5 against 10.0 for “Strong”: 0.50 ± 0.23 higher (5.0%)');
    expect(verdict.method).toContain('Certified reaches at least 99.0% of the best possible utility.');
    expect(verdict.guarantees).toEqual(['In “Weak”, every guarantee was met in all 10 drops.']);
  });

  it('places MDPSO against the leader and the baselines', () => {
    const project = smallProject('certified', 10);
    project.scenarios.length = 1;
    project.study.allocators = [{ id: 'certified' }, { id: 'proportional-rate' }, { id: 'mdpso' }];
    const methodWith = (utilities: number[]) =>
      compareVerdict(invented(comparePlan(project), (_, a) => ({ utility: utilities[a] }))).method.join(' ');
    expect(methodWith([10, 9, 8])).toMatch(/MDPSO.* reaches .*8\.0.* against .*10\.0/);
    expect(methodWith([10, 9, 8])).toContain('MDPSO scores clearly lower than Proportional rate.');
    expect(methodWith([10, 8, 9])).toMatch(/^MDPSO scores clearly higher than Proportional rate\./);
    expect(methodWith([10, 9, 9])).not.toContain('scores clearly');
  });

  it('says when nothing clearly leads', () => {
    const noisy = verdictOf((c, _, drop) => ({ utility: 10 + c * (0.5 + 3 * wobble(drop)) }));
    expect(noisy).toMatchObject({ clear: false, headline: expect.stringContaining('No scenario clearly leads') });
    expect(noisy.evidence[0]).toContain('too small to tell from noise');
    expect(verdictOf(() => ({})).evidence[0]).toContain('the same utility');
    expect(verdictOf((c) => ({ utility: 1 + c }), 1).headline).toContain('one drop cannot tell them apart');
  });

  it('puts guarantees before utility, and names who is at risk', () => {
    const verdict = verdictOf((c, _, drop) => ({ utility: 10 + c, guaranteesMet: Number(c === 0 && drop > 1) }));
    expect(verdict.headline).toBe('“Strong” leads, because it meets more guarantees than “Weak”.');
    expect(verdict.guaranteesAtRisk).toBe(true);
    expect(verdict.guarantees.join(' ')).toContain('“Clinic” (served in 80% of drops)');
  });

  it('gives a scenario no credit for having no guarantee to miss', () => {
    const project = smallProject('certified', 10);
    project.scenarios[1].fixedUsers = [];
    const verdict = compareVerdict(invented(comparePlan(project), (c) => ({ utility: 10 - c, guaranteesMet: c })));
    expect(verdict.headline).toBe('“Strong” leads, with 11.1% more utility than “Weak”.');
    expect(verdict.cautions.join()).toContain('differ in their number of users');
  });

  it('says why it differs from the proposal’s verdict, and only then', () => {
    const plan = comparePlan(smallProject('certified', 10));
    plan.cases[1].proposed = { startId: plan.cases[0].cell.id, verdict: 'better', drops: 200 };
    const cautionsAt = (gain: number) => compareVerdict(invented(plan, (c) => ({ utility: 10 + c * gain }))).cautions;
    expect(cautionsAt(1)).toEqual([]);
    expect(cautionsAt(-1)).toEqual([
      expect.stringMatching(
        /“Weak” was clearly better than “Strong” on 200 drops; on these 10 it is clearly worse.*Run 200/,
      ),
    ]);
  });

  it('says why an allocator with more utility is not the runner-up', () => {
    const project = smallProject('certified,mdpso,random', 10);
    project.scenarios.pop();
    const invent: Invent = (_, a) => ({ utility: [14, 11, 12][a], guaranteesMet: Number(a < 2) });
    const { headline, evidence } = compareVerdict(invented(comparePlan(project), invent));
    expect(headline).toContain('than MDPSO');
    expect(evidence.at(-1)).toMatch(/^Random reaches 12\.0+, but meets fewer guarantees/);
  });

  it('warns when users get nothing', () => {
    expect(verdictOf(() => ({ risingRatesBps: [0, 1e5, 1e5, 1e5] })).cautions[0]).toMatch('25% of users get no rate');
  });

  it('judges allocators when there is one scenario, and layouts by the best allocator without certified', () => {
    const project = smallProject('random,mdpso', 10);
    const invent: Invent = (c, a) => ({ utility: a === 1 ? 12 - c : 5 + c });
    expect(compareVerdict(invented(comparePlan(project), invent))).toMatchObject({ caseIndex: 0, allocatorIndex: 1 });
    project.scenarios.pop();
    expect(compareVerdict(invented(comparePlan(project), invent)).headline).toBe(
      'MDPSO leads, with 140.0% more utility than Random.',
    );
  });
});

describe('a sweep', () => {
  const project = smallProject('certified', 10);
  const plan = sweepPlan(cellOf(project, project.scenarios[0]), {
    ...project.study,
    vary: 'relays',
    values: [8, 1, 4],
  });
  const swept = (utilities: number[]) => invented(plan, (c) => ({ utility: utilities[c] }));

  it.each([
    [[10, 5, 8], 'Utility is highest at 8 relays, the most that was tried.'],
    [[10, 5, 9.95], 'Utility is highest at 8 relays, and within 1% of that at 4 relays.'],
    [[8, 5, 10], 'Utility is highest at 4 relays.'],
    [[5, 5, 5], 'Varying the number of relays makes no clear difference to utility.'],
  ])('of utilities %j reads "%s"', (utilities, headline) =>
    expect(sweepVerdict(swept(utilities)).headline).toBe(headline),
  );

  it('does not call equal figures higher', () => {
    expect(sweepVerdict(swept([5, 5, 5])).evidence[0]).toMatch(/: no difference\.$/);
  });

  it('is drawn in the order of its values', () => {
    const { data } = sweepChart(swept([10, 5, 8]), 'utility').config(PRINT_PALETTE);
    expect(data.datasets[0].data).toEqual([
      { x: 1, y: 5 },
      { x: 4, y: 8 },
      { x: 8, y: 10 },
    ]);
  });
});

describe('the paper’s claims', () => {
  const plan = paperPlan(PAPER_SETTINGS);
  const outcomes = (invent: Invent) =>
    paperClaims(invented(plan, invent), 'weighted-sum-rate').map(({ outcome }) => outcome);
  const asInPaper: Invent = (c, a) => ({
    utility: Math.min(c + 1, 5) + [9, 8, 7.9, 5, 3, 8.5][a],
    throughputBps: 1e6 * [2, 1.5, 1.2, 1, 0.5, 1.7][a],
    jain: [0.8, 0.7, 0.7, 0.4, 0.5, 0.6][a],
    elapsedMs: [750, 3, 3, 1, 1, 1][a],
    convergence: [5, 9.99, 10].map((utility, step) => ({ iteration: 10_000 * step, utility })),
  });

  it('all hold on figures like the paper’s', () => {
    expect(outcomes(asInPaper)).toEqual(Array(5).fill('holds'));
    expect(
      paperCharts(invented(plan, asInPaper))[0]
        .config(PRINT_PALETTE)
        .data.datasets.map(({ label }) => label),
    ).toEqual(['1 relay', '2 relays', '4 relays', '6 relays', '8 relays']);
  });

  it('are judged against each reading of the baseline', () => {
    const claims = judgedClaims(invented(plan, asInPaper));
    expect(claims.map(({ verdicts }) => verdicts.map(verdictText).at(-1))).toEqual([
      'Holds',
      'Holds only in part against proportional rate',
      'Does not hold against proportional rate',
      'Holds against proportional rate',
      'Holds against proportional rate',
    ]);
    expect(claimsHeadline(claims)).toBe('Of 5 claims in the paper: 3 hold, 2 only in part.');
  });

  it('are judged against the one reading that an older result holds', () => {
    const older = invented({ ...plan, allocators: plan.allocators.slice(0, 5) }, asInPaper);
    expect(judgedClaims(older).flatMap(({ verdicts }) => verdicts.map(verdictText))).toEqual(Array(5).fill('Holds'));
  });

  it('say when the run was shorter than the paper’s', () => {
    const short = invented(paperPlan({ ...PAPER_SETTINGS, iterations: 500 }), asInPaper);
    expect(claimsBasis(short)).toContain('500 iterations in place of the paper’s');
    expect(claimsBasis(invented(plan, asInPaper))).not.toContain('in place of');
  });

  it('each fail on figures unlike them', () => {
    const unlike: Invent = (c, a, drop) => ({
      ...asInPaper(c, a, drop),
      utility: c + [9, 8, 2, 5, 3, 5][a],
      throughputBps: 1e6,
      jain: 0.5 + (0.1 * a * wobble(drop)) / 2,
      elapsedMs: 1,
    });
    expect(outcomes(unlike)).toEqual(['partly', 'partly', 'fails', 'unclear', 'fails']);
  });
});

describe('charts', () => {
  it('draw and export the study’s own numbers', async () => {
    const result = await compared(smallProject(undefined, 3));
    const chart = barChart(acrossCases(result, 1), 'throughputBps');
    const { mean, ci95 } = result.cases[1].rows[1].throughputBps;
    expect(chart.config(PRINT_PALETTE).data.datasets[0].data[1]).toBe(mean);
    expect(chart.table[2]).toEqual(['Weak', mean, Math.max(0, mean - ci95!), mean + ci95!]);
    const ids = compareCharts(result).map(({ id }) => id);
    expect(ids).toEqual(
      expect.arrayContaining(['utility-by-scenario', 'rates-by-allocator', 'convergence', 'utility-against-run-time']),
    );
    expect(new Set(ids).size).toBe(ids.length);
  });

  it('tell eight series apart by dash alone, and twelve by marker alone', () => {
    const styles = Array.from({ length: 12 }, (_, index) => seriesStyle(PRINT_PALETTE, index));
    expect(new Set(styles.slice(0, 8).map(({ dash }) => String(dash))).size).toBe(8);
    expect(new Set(styles.map(({ marker, hollow, rotationDeg }) => String([marker, hollow, rotationDeg]))).size).toBe(
      12,
    );
  });
});

describe('scenarios that are not like for like', () => {
  const cautionsWith = (change: (scenario: Scenario) => unknown) => {
    const project = smallProject('round-robin', 10);
    change(project.scenarios[1]);
    return compareVerdict(invented(comparePlan(project), () => ({}))).cautions;
  };

  it.each<[string, (scenario: Scenario) => unknown, RegExp]>([
    ['the radius', (scenario) => (scenario.cellRadiusM *= 2), /where those stand/],
    ['a customer’s place', (scenario) => (scenario.fixedUsers[0].xM += 50), /where those stand/],
    [
      'the frequency',
      (scenario) => (scenario.radio.frequencyMhz = 800),
      /radio settings.*frequency \(\d+ MHz against 800 MHz\)/,
    ],
  ])('are flagged when %s differs', (_, change, caution) => {
    expect(cautionsWith(change)).toEqual([expect.stringMatching(caution)]);
  });

  it('are not flagged for their relays, powers or names', () => {
    expect(cautionsWith((scenario) => (scenario.relays.pop(), (scenario.fixedUsers[0].name = 'Surgery')))).toEqual([]);
  });
});

it.each([
  [[1, 1, 1], 'The cell carries 30 users, the most that was tried.'],
  [[1, 0.96, 0.5], 'The cell carries 20 users, but not 30 users.'],
  [[0.9, 1, 0.5], 'The cell does not carry even 10 users.'],
])('a sweep of users whose guarantees are met %j reads "%s"', (met, headline) => {
  const project = smallProject('certified', 4);
  const plan = sweepPlan(cellOf(project, project.scenarios[0]), {
    ...project.study,
    vary: 'users',
    values: [10, 20, 30],
  });
  expect(sweepVerdict(invented(plan, (c) => ({ utility: 5 + c, guaranteesMet: met[c] }))).headline).toBe(headline);
});
