import { referenceProject } from '#shared/examples/reference';
import type { Project } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import { parseAllocators } from '#shared/study/allocators';

/** The reference cell cut down to run in moments, with a fixed guaranteed user, and a weaker copy of it. */
export function smallProject(allocators = 'certified,mdpso:10,round-robin', drops = 8): Project {
  const project = referenceProject(2);
  const [strong] = project.scenarios;
  strong.name = 'Strong';
  Object.assign(strong.radio, { subcarrierCount: 16, subcarrierWidthHz: 78_125, allowDirect: true });
  strong.spreadCounts = [
    { classId: 'light', count: 3 },
    { classId: 'heavy', count: 2 },
  ];
  strong.fixedUsers = [
    { id: 'clinic', name: 'Clinic', locked: false, xM: 0, yM: 800, heightM: 2, classId: 'guaranteed' },
  ];
  project.scenarios.push(copyAtPower(strong, 'Weak', 20));
  project.study = { seed: 3, drops, allocators: parseAllocators(allocators) };
  return project;
}

export function copyAtPower(scenario: Scenario, name: string, powerDbm: number): Scenario {
  const copy = structuredClone(scenario);
  return { ...copy, id: name.toLowerCase(), name, baseStation: { ...copy.baseStation, powerDbm } };
}
