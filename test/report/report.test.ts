import { beforeAll, describe, expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { referenceProject } from '#shared/examples/reference';
import { proposalFingerprint } from '#shared/placement/outdated';
import type { ProposalRecord } from '#shared/placement/schema';
import { metricText } from '#shared/presentation/study/metrics';
import { copyOfScenario } from '#shared/project/create';
import { cellOf } from '#shared/project/scenario';
import { paperPlan } from '#shared/study/paper';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';
import { bookmarks, pdfInfo, rasterImages } from '../helpers/pdf';
import { expectSoundPages, printer } from './printing';
import { compared, swept, villagesWith } from './projects';

const print = printer();
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const written = (id, row) => metricText(id, row, true).value;
const withInterval = (id, row) => Object.values(metricText(id, row, true)).join(' ');

describe('a comparison with a sweep', () => {
  let project: Awaited<ReturnType<typeof compared>>;
  let report: Awaited<ReturnType<typeof print>>;

  beforeAll(async () => {
    const villages = villagesWith(2);
    villages.study.seed = 4711;
    villages.scenarios[1].relays[0].cost = 2.5;
    villages.report = {
      title: 'Fen coverage',
      author: 'Planning office',
      notes: '=1+1 <b>stays</b> (text)',
      paper: 'a4',
    };
    const withResult = await compared(villages, 12, ['certified', 'round-robin']);
    const { sweeps } = (await swept({ ...withResult, study: { ...withResult.study, drops: 2 } }, [25, 37])).results;
    project = { ...withResult, results: { ...withResult.results, sweeps } };
    report = await print(project);
  });

  test('the first page says who leads, by how much, how surely and at what cost', () => {
    const [bare, ring] = project.results.compare.cases.map(({ rows }) => rows[0]);
    const gap = ring.utility.mean - bare.utility.mean;
    const halfWidth = ring.pairedCi95.cases.utility[0]!;
    const [first] = report.pages;
    expect(first).toContain(
      `“Ring of three” leads, with ${percent(gap / bare.utility.mean)} more utility than “No relays”`,
    );
    expect(first).toContain(`${written('utility', ring)} against ${written('utility', bare)}`);
    const [, ...printed] = /([\d.]+) ± ([\d.]+) higher/.exec(first)!;
    expect(printed.map(Number)).toEqual([expect.closeTo(gap, 1), expect.closeTo(halfWidth, 1)]);
    expect(first).toContain('too large to be put down to chance');
    expect(first).toContain('3 relays at a site cost of 4.5, which is 4.5 more than “No relays”');
    expect(first).toContain(
      `Guarantees met ${written('guaranteesMet', ring)} against ${written('guaranteesMet', bare)}`,
    );
    expect(report.warnings).toEqual([]);
    expect(report.text).not.toMatch(/outdated/i);
  });

  test('the first page names each guaranteed user at risk, and no other', () => {
    const { fixedGuarantees, rows } = project.results.compare.cases[1];
    expect(rows[0].guaranteesMet.mean).toBeLessThan(1);
    fixedGuarantees.forEach(({ name }, index) => {
      const served = rows[0].servedDrops[index];
      if (served === 12) expect(report.pages[0]).not.toContain(name);
      else expect(report.pages[0]).toContain(`“${name}” (served in ${Math.round((100 * served) / 12)}% of drops)`);
    });
  });

  test('the tables hold every row’s figures, beside its name', () => {
    for (const { rows, fixedGuarantees } of project.results.compare.cases) {
      rows.forEach((row, index) => {
        const name = ['Certified', 'Round robin'][index];
        const line = report.text.slice(report.text.indexOf(`${name} ${withInterval('utility', row)}`));
        expect(line.slice(0, 160)).toContain(withInterval('jain', row));
      });
      fixedGuarantees.forEach(({ name }, index) =>
        expect(report.text).toContain(`${name} 1.00 Mbit/s ${rows[0].servedDrops[index]} of 12`),
      );
    }
    for (const { value, rows } of project.results.sweeps![0].cases) {
      expect(report.text).toContain(`${value} dBm ${written('utility', rows[0])}`);
    }
  });

  test('a scenario’s page has its sites, legend, scale bar and north arrow', () => {
    // 2 km due north of 52.48° N is 2000 / 111,277 degrees further on.
    expect(report.pages[2]).toContain('Relay 1 52.49797° N 0.01000° E 2.00 km, 0° 10 m 37 dBm (5.01 W) 5 dBi 2.5');
    for (const part of [
      'Achievable rate',
      'Mbit/s or more',
      'No-build area',
      '1 km N',
      'Northfield',
      'Nature reserve',
    ]) {
      expect(report.pages[2]).toContain(part);
    }
  });

  test('it carries the title, author and notes, and the seed and commands', () => {
    expect(pdfInfo(report.path)).toMatchObject({
      Title: 'Fen coverage',
      Author: 'Planning office',
      'Page size': expect.stringContaining('A4'),
    });
    expect(report.pages[0]).toMatch(/Fen coverage Planning office.*=1\+1 <b>stays<\/b> \(text\)/);
    expect(report.text).toContain(
      'relayplan compare plan.relayplan --allocators certified,round-robin --drops 12 --seed 4711',
    );
    expect(report.text).toContain('relayplan sweep plan.relayplan --vary relay-power --values 25,37');
  });

  test('bookmarks and the first page’s contents lead to their headings', () => {
    const marks = bookmarks(report.path);
    expect(marks.map(({ title }) => title).slice(0, 5)).toEqual([
      'Summary',
      'Scenarios',
      'No relays',
      'Ring of three',
      'Comparison',
    ]);
    for (const title of ['Ring of three', 'Comparison', 'Allocators compared', 'Limits', 'Reproducing the numbers']) {
      expect(report.pages[marks.find((mark) => mark.title === title)!.page - 1]).toContain(title);
    }
    const method = report.pages.findIndex((page) => page.includes('METHOD Assumptions and limits')) + 1;
    expect(report.pages[0]).toContain(`Assumptions and limits page ${method}`);
  });

  test('its pages are sound, and hold vectors only', () => {
    expectSoundPages(report);
    expect(rasterImages(report.path)).toEqual([]);
    expect(report.text).toContain('Utility by scenario');
  });

  test('after an edit every page says that it is outdated; after a renaming none does', async () => {
    const edited = structuredClone(project);
    edited.scenarios[1].name = 'Triangle';
    const renamed = await print(edited);
    expect(renamed.pages[0]).toContain('“Triangle” leads');
    expect(renamed.text).not.toMatch(/outdated|Ring of three/i);

    edited.scenarios[1].relays[0].xM += 10;
    const outdated = await print(edited);
    expect(outdated.pages[0]).toContain('These results are outdated');
    for (const page of outdated.pages) expect(page).toContain('Made from outdated results');
    expect(outdated.warnings).toEqual([
      expect.stringContaining('comparison is outdated'),
      expect.stringContaining('1 sweep is outdated'),
    ]);
  });

  test('partial results are called partial, and those of a deleted scenario outdated', async () => {
    const compare = { ...project.results.compare, partial: true, dropsAsked: 50 };
    const { pages, warnings } = await print({
      ...project,
      scenarios: project.scenarios.slice(0, 1),
      results: { compare },
    });
    expect(pages[0]).toMatch(/These results are outdated.*“Ring of three” leads.*partial: 12 of 50 drops/);
    expect(warnings).toContain('The comparison is partial: 12 of 50 drops.');
  });

  test('a sweep alone makes the first page', async () => {
    const alone = await print({ ...project, results: { sweeps: project.results.sweeps } });
    expect(alone.pages[0]).toContain('Utility against relay power');
    expectSoundPages(alone);
  });
});

test('when nothing clearly leads it says so, and names the cheapest of the equals', async () => {
  const project = villagesWith(2);
  const ring = project.scenarios[1];
  const twin = {
    ...copyOfScenario(project, ring, 'Rented poles'),
    relays: ring.relays.map((relay) => ({ ...relay, cost: 0.5 })),
  };
  const { pages } = await print(await compared({ ...project, scenarios: [ring, twin] }, 4));
  expect(pages[0]).toContain('No scenario clearly leads');
  expect(pages[0]).toContain('“Rented poles” costs least: 1.5');
  expect(pages[0]).not.toContain('too large to be put down to chance');
});

test('a model used outside its range is warned of, with its scenario', async () => {
  const project = referenceProject();
  project.scenarios.push(structuredClone(copyOfScenario(project, project.scenarios[0], 'High band')));
  project.scenarios[1].radio.links.direct.model = 'hata-urban';
  const { text } = await print(project);
  expect(text).toMatch(
    /Hata, urban holds for frequencies of 150 MHz to 1500 MHz, but is used at 2500 MHz \(scenario 2\)/,
  );
});

test('a proposal shows what was asked for, and its figures only until it is edited', async () => {
  const project = villagesWith(2);
  const figures = (utility: number, guaranteesMet: number) => ({
    utility: { mean: utility, ci95: 0.25 },
    guaranteesMet: { mean: guaranteesMet, ci95: 0.02 },
    edgeRateBps: { mean: 2e5, ci95: 1e4 },
    throughputBps: { mean: 9e6, ci95: 1e5 },
  });
  const proposal: ProposalRecord = {
    request: {
      question: 'cheapest',
      sites: 'candidates',
      minSpacingM: 0,
      maxRelays: 3,
      target: { guaranteesMet: 0.99 },
    },
    seed: 7,
    drops: 200,
    stopped: false,
    startName: 'No relays',
    start: { ...figures(13.5, 0.7), relays: 0, cost: 0, powerW: 40 },
    proposed: { ...figures(17.25, 0.9), relays: 3, cost: 3, powerW: 55 },
    change: figures(3.75, 0.2),
    verdict: 'better',
    targetMet: false,
    shortfalls: [{ name: 'Clinic', users: 1, neededBps: 1e6, shareServed: 0.8 }],
    fingerprint: proposalFingerprint(cellOf(project, project.scenarios[1])),
  };
  project.scenarios[1].proposal = proposal;
  const fresh = await print(project);
  expect(fresh.pages[2]).toMatch(/WHAT WAS ASKED FOR What is the cheapest plan that reaches 99% of guarantees met/);
  expect(fresh.pages[2]).toContain('Utility 13.50 17.25 +3.75 ± 0.25');
  expect(fresh.text).toContain('Clinic gets 1.00 Mbit/s in 80% of drops');
  expectSoundPages(fresh);

  project.scenarios[1].relays[0].xM += 500;
  const edited = await print(project);
  expect(edited.pages[2]).toMatch(/What is the cheapest plan.*no longer apply/);
  expect(edited.text).not.toMatch(/17\.25|Clinic gets/);
});

describe('sound pages for', () => {
  test('one scenario and one drop, on Letter paper', async () => {
    const project = await compared(referenceProject(), 1, ['mdpso', 'round-robin']);
    const report = await print({ ...project, report: { ...project.report, paper: 'letter' } });
    expect(pdfInfo(report.path)['Page size']).toContain('612 x 792');
    expect(report.pages[0]).toContain('One drop cannot show how much is chance');
    expect(report.text).toContain('MDPSO’s convergence');
    expectSoundPages(report);
  });

  test('ten scenarios, whose long tables repeat their headers', async () => {
    const report = await print(await compared(villagesWith(10), 2));
    expect(report.pages[1]).toContain('SCENARIO 1 OF 10');
    const withLoads = report.pages.filter((page) => /Relay \d+ [\d.]+%/.test(page));
    expect(withLoads.length).toBeGreaterThan(1);
    for (const page of withLoads) expect(page).toMatch(/Load and power.*Site Share of subcarriers/);
    const relays = [3, 4, 5, 6, 7, 8, 9, 10, 11].reduce((sum, count) => sum + count);
    expect(withLoads.join(' ').match(/Relay \d+ [\d.]+%/g)).toHaveLength(relays);
    expectSoundPages(report);
  });

  test('no users, no relays and no guarantees', async () => {
    const project = blankProject();
    const report = await print(
      await compared({ ...project, scenarios: [{ ...project.scenarios[0], spreadCounts: [] }] }, 2),
    );
    expect(report.pages[0]).toMatch(/has no users.*No user here has a guaranteed rate/);
    expectSoundPages(report);
  });

  test('no results, and no route to any user', async () => {
    const project = referenceProject();
    project.scenarios[0].relays = [];
    const report = await print(project);
    expect(report.pages[0]).toContain('No comparison has been run');
    expect(report.text).toContain('No user can be served');
    expect(report.warnings).toEqual([expect.stringContaining('No comparison has been run')]);
    expectSoundPages(report);
  });
});

test('the paper’s own report states its claims, and the command that reproduces them', async () => {
  const paper = await runStudy(paperPlan({ seed: 3, drops: 1, iterations: 100, relays: [2] }), inlineRunner, {
    withBound: false,
  });
  const { text, pages } = await print({ ...referenceProject(), results: { paper, sweeps: [paper] } }, {});
  expect(pages[0]).toContain('MDPSO is fairer than the baselines.');
  expect(pages[0]).toMatch(/(Holds|Does not hold) against proportional rate/);
  expect(text).toContain('Equal power loses under 5%');
  expect(text).toContain('relayplan paper --drops 1 --seed 3 --iterations 100 --relays 2');
});
