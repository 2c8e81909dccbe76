import { numbered, uniqueName } from './create';
import type { ClassCount, UserClass } from './items';
import { CLASS_COLOURS } from './presets';
import type { Project } from './project';
import type { Scenario } from './scenario';
import { dropStaleSurveys } from './surveys';

export function countIn(counts: readonly ClassCount[], classId: string): number {
  return counts.find((entry) => entry.classId === classId)?.count ?? 0;
}

export function withCount(counts: readonly ClassCount[], classId: string, count: number): ClassCount[] {
  const changed = counts.some((entry) => entry.classId === classId)
    ? counts.map((entry) => (entry.classId === classId ? { classId, count } : entry))
    : [...counts, { classId, count }];
  return changed.filter((entry) => entry.count > 0);
}

/** Fixed, spread and in zones. */
export function usersOfClass(scenario: Scenario, classId: string): number {
  const fixed = scenario.fixedUsers.filter((user) => user.classId === classId).length;
  return scenario.zones.reduce(
    (sum, zone) => sum + countIn(zone.counts, classId),
    fixed + countIn(scenario.spreadCounts, classId),
  );
}

export function newClassLike(project: Project, model: UserClass): UserClass {
  const { classes } = project;
  const unusedColour = CLASS_COLOURS.find((colour) => classes.every((each) => each.colour !== colour));
  return {
    ...model,
    id: numbered('class-', classes, 'id')(),
    name: uniqueName('New class', classes),
    colour: unusedColour ?? CLASS_COLOURS[classes.length % CLASS_COLOURS.length],
  };
}

/** Its users, in every scenario, join the heir's class, or go with it when there is no heir. */
export function removeClass(project: Project, classId: string, heirId: string | null): void {
  function handedOver(counts: ClassCount[]): ClassCount[] {
    const without = withCount(counts, classId, 0);
    return heirId ? withCount(without, heirId, countIn(counts, heirId) + countIn(counts, classId)) : without;
  }

  project.classes = project.classes.filter(({ id }) => id !== classId);
  for (const scenario of project.scenarios) {
    scenario.spreadCounts = handedOver(scenario.spreadCounts);
    for (const zone of scenario.zones) zone.counts = handedOver(zone.counts);
    scenario.fixedUsers = scenario.fixedUsers.flatMap((user) => {
      if (user.classId !== classId) return [user];
      return heirId ? [{ ...user, classId: heirId }] : [];
    });
    dropStaleSurveys(scenario);
  }
}
