/** An allocator with its settings, as a label and as the text that `--allocators` takes. */
import type { z } from 'zod';
import {
  ALLOCATOR_IDS,
  ALLOCATOR_LABELS,
  DEFAULT_SWARM,
  swarmSettingsSchema,
  type AllocatorChoice,
  type AllocatorId,
  type SwarmSettings,
} from '../allocation/allocation';
import { InputError } from '../errors';
import { formatInteger } from '../presentation/format';
import { MOST_ALLOCATORS } from './result';

export const SWARM_FIELDS: Record<keyof SwarmSettings, { flag: string; label: string; brief(value: string): string }> =
  {
    iterations: { flag: 'iterations', label: 'Iterations', brief: (value) => `${value} iterations` },
    particles: { flag: 'particles', label: 'Particles', brief: (value) => `${value} particles` },
    inertia: { flag: 'inertia', label: 'Inertia ω', brief: (value) => `ω ${value}` },
    personalPull: { flag: 'personal-pull', label: 'Personal pull c₁', brief: (value) => `c1 ${value}` },
    globalPull: { flag: 'global-pull', label: 'Global pull c₂', brief: (value) => `c2 ${value}` },
    mutations: { flag: 'mutations', label: 'Mutations a step', brief: (value) => `${value} mutations` },
  };

export const SWARM_KEYS = Object.keys(SWARM_FIELDS) as (keyof SwarmSettings)[];

export function usesSwarm({ id }: AllocatorChoice): boolean {
  return id === 'mdpso' || id === 'mdpso-equal-power';
}

export function swarmOf(choice: AllocatorChoice): SwarmSettings {
  return { ...DEFAULT_SWARM, ...choice.swarm };
}

function changedKeys(choice: AllocatorChoice): (keyof SwarmSettings)[] {
  return usesSwarm(choice) ? SWARM_KEYS.filter((key) => swarmOf(choice)[key] !== DEFAULT_SWARM[key]) : [];
}

/** `mdpso:iterations=20000`. Two choices that do the same have the same text. */
export function allocatorSpec(choice: AllocatorChoice): string {
  const settings = changedKeys(choice).map((key) => `${SWARM_FIELDS[key].flag}=${swarmOf(choice)[key]}`);
  return [choice.id, ...settings].join(':');
}

/** A setting is named where it departs from the published one, here or in a twin. */
export function allocatorLabels(choices: readonly AllocatorChoice[]): string[] {
  return choices.map((choice) => {
    const changed = new Set(choices.filter(({ id }) => id === choice.id).flatMap(changedKeys));
    const settings = SWARM_KEYS.filter((key) => changed.has(key)).map((key) => {
      const value = swarmOf(choice)[key];
      return SWARM_FIELDS[key].brief(Number.isInteger(value) ? formatInteger(value) : String(value));
    });
    return [ALLOCATOR_LABELS[choice.id], ...settings].join(', ');
  });
}

export function rangeText(range: z.ZodNumber): string {
  return `a ${range.safeParse(1.5).success ? 'number' : 'whole number'} from ${range.minValue} to ${range.maxValue}`;
}

function parseSetting(text: string): [keyof SwarmSettings, number] {
  const [flag, valueText, ...rest] = text.includes('=') ? text.split('=') : ['iterations', text];
  const key = SWARM_KEYS.find((each) => SWARM_FIELDS[each].flag === flag);
  if (!key) {
    const known = SWARM_KEYS.map((each) => SWARM_FIELDS[each].flag).join(', ');
    throw new InputError(`MDPSO has no setting "${flag}"; its settings are ${known}`);
  }
  const range = swarmSettingsSchema.shape[key];
  const { data } = range.safeParse(valueText.trim() === '' || rest.length > 0 ? NaN : Number(valueText));
  if (data !== undefined) return [key, data];

  throw new InputError(`${flag} must be ${rangeText(range)}, not "${valueText}"`);
}

function parseAllocator(text: string): AllocatorChoice {
  const [id, ...settings] = text.trim().split(':');
  if (!ALLOCATOR_IDS.includes(id as AllocatorId)) {
    throw new InputError(`there is no allocator "${id}"; the allocators are ${ALLOCATOR_IDS.join(', ')}`);
  }
  const choice = { id: id as AllocatorId };
  if (settings.length === 0) return choice;
  if (!usesSwarm(choice)) throw new InputError(`${id} has no settings`);
  return { ...choice, swarm: Object.fromEntries(settings.map(parseSetting)) };
}

/** Reads `certified,mdpso,mdpso:20000,mdpso:particles=20:inertia=0.5`. A bare number is the iterations. */
export function parseAllocators(text: string): AllocatorChoice[] {
  const choices = text.split(',').map(parseAllocator);
  if (choices.length > MOST_ALLOCATORS) throw new InputError(`a study takes at most ${MOST_ALLOCATORS} allocators`);
  return choices;
}

export function distinctAllocators(choices: readonly AllocatorChoice[]): AllocatorChoice[] {
  return [...new Map(choices.map((choice) => [allocatorSpec(choice), choice])).values()];
}
