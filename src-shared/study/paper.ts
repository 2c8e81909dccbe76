/** The MDPSO paper's experiments are one sweep: its curves against the number of relays in the reference cell. */
import type { AllocatorChoice } from '../allocation/allocation';
import { referenceProject } from '../examples/reference';
import { cellOf } from '../project/scenario';
import { swarmOf } from './allocators';
import { sweepPlan } from './plan';
import { sweepValues, type SweepResult } from './result';

export interface PaperSettings {
  seed: number;
  drops: number;
  /** Of MDPSO's long run. */
  iterations: number;
  relays: number[];
}

export const PAPER_SETTINGS: PaperSettings = {
  seed: 1,
  drops: 20,
  iterations: 20_000,
  relays: [1, 2, 3, 4, 5, 6, 7, 8],
};

/** The paper gives its run times at this count, and the claims that name no count are judged at it. */
const PAPER_RELAYS = 6;
/** The long run has to be longer than the short one. */
export const LEAST_LONG_ITERATIONS = 100;

/** Each curve's place among the result's allocators. The baseline has two readings; older results lack the second. */
export const CURVES = { long: 0, short: 1, equalPower: 2, weightedSumRate: 3, random: 4, proportionalRate: 5 } as const;

export function paperAllocators(iterations: number): AllocatorChoice[] {
  return [
    { id: 'mdpso', swarm: { iterations } },
    { id: 'mdpso' },
    { id: 'mdpso-equal-power' },
    { id: 'weighted-sum-rate' },
    { id: 'random' },
    { id: 'proportional-rate' },
  ];
}

export function paperPlan({ seed, drops, iterations, relays }: PaperSettings): ReturnType<typeof sweepPlan> {
  const project = referenceProject();
  const values = [...relays].sort((a, b) => a - b);
  return sweepPlan(cellOf(project, project.scenarios[0]), {
    seed,
    drops,
    vary: 'relays',
    values,
    allocators: paperAllocators(iterations),
  });
}

export function paperSettingsOf(result: SweepResult): PaperSettings {
  const { iterations } = swarmOf(result.allocators[CURVES.long]);
  return { seed: result.seed, drops: result.dropsAsked, iterations, relays: sweepValues(result) };
}

/** The case of six relays, or of the count nearest to that. */
export function paperCase(result: SweepResult): number {
  const gaps = sweepValues(result).map((relays) => Math.abs(relays - PAPER_RELAYS));
  return gaps.indexOf(Math.min(...gaps));
}

export function paperCommand(result: SweepResult): string {
  const { seed, iterations, relays } = paperSettingsOf(result);
  const counts = String(relays) === String(PAPER_SETTINGS.relays) ? '' : ` --relays ${relays}`;
  return `relayplan paper --drops ${result.drops} --seed ${seed} --iterations ${iterations}${counts}`;
}
