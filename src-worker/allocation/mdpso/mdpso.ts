import type { ConvergencePoint, SwarmSettings } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Random } from '../../random';
import { emptyAssignment, withEqualPower, type Assignment } from '../assignment';
import { scoreAllocation } from '../score';
import { Fitness } from './fitness';
import { add, combine, findUnsettled, KEEP, mutate, subtract, type Position, type Velocity } from './operators';

interface Particle {
  position: Position;
  velocity: Velocity;
  best: Position;
  bestFitness: number;
}

export interface SwarmResult {
  assignment: Assignment;
  convergence: ConvergencePoint[];
}

/** Every iteration up to 100, then steps of about 5%. */
function nextRecorded(iteration: number, last: number): number {
  return Math.min(last, iteration < 100 ? iteration + 1 : Math.ceil(iteration * 1.05));
}

/**
 * Multi-value discrete particle swarm optimisation, by Li Wei, Xiong Chunlin, Wang Degang, Zhang Xiaoying and
 * Wei Jibo. It chooses a user and a relay for each subcarrier, at equal power.
 */
export function runSwarm(snapshot: Snapshot, settings: SwarmSettings, random: Random): SwarmResult {
  const length = snapshot.subcarrierCount;
  const fitness = new Fitness(snapshot);
  const { pairs } = fitness;
  const hasChoices = pairs.length > 0;
  const swarm = Array.from({ length: settings.particles }, (): Particle => {
    const position = new Int32Array(length).map(() => pairs[Math.floor(random() * pairs.length)]);
    const bestFitness = hasChoices ? fitness.of(position) : 0;
    return { position, velocity: new Int32Array(length).fill(KEEP), best: position.slice(), bestFitness };
  });
  let leader = swarm.reduce((best, particle) => (particle.bestFitness > best.bestFitness ? particle : best));
  const bestAssignment = (): Assignment => (hasChoices ? fitness.assignment(leader.best) : emptyAssignment(length));

  const convergence: ConvergencePoint[] = [];
  const record = (iteration: number): void => {
    // A fitness that bears no penalty is the utility.
    const { utility, unmetWeight } =
      leader.bestFitness > 0
        ? { utility: leader.bestFitness, unmetWeight: 0 }
        : scoreAllocation(snapshot, withEqualPower(snapshot, bestAssignment()));
    convergence.push({ iteration, utility, unmetWeight });
  };

  const pulls = { c1: settings.inertia, c2: settings.personalPull, c3: settings.globalPull };
  const toOwnBest = new Int32Array(length);
  const toSwarmBest = new Int32Array(length);
  const indices = new Int32Array(length).map((_, n) => n);
  const unsettled = { indices: new Int32Array(length), count: 0 };
  const fly = (particle: Particle): void => {
    const { position, velocity } = particle;
    findUnsettled(position, velocity, particle.best, leader.best, unsettled);
    subtract(particle.best, position, toOwnBest, unsettled);
    subtract(leader.best, position, toSwarmBest, unsettled);
    combine(pulls, velocity, toOwnBest, toSwarmBest, unsettled, random);
    add(position, velocity, unsettled);
    mutate(position, settings.mutations, pairs, indices, random);
    const reached = fitness.of(position, particle.bestFitness);
    if (reached <= particle.bestFitness) return;
    particle.best.set(position);
    particle.bestFitness = reached;
    if (reached > leader.bestFitness) leader = particle;
  };

  record(0);
  for (let iteration = 1; iteration <= settings.iterations; iteration++) {
    if (hasChoices) swarm.forEach(fly);
    if (iteration === nextRecorded(convergence[convergence.length - 1].iteration, settings.iterations))
      record(iteration);
  }
  return { assignment: bestAssignment(), convergence };
}
