import { readProject, serialiseProject } from '#shared/files/project-file';
import { LIMITS } from '#shared/limits';
import type { Project } from '#shared/project/project';
import { printWarning } from '../cli/output';
import { readUserFile, writeUserFile } from './disk';

export async function loadProject(path: string): Promise<Project> {
  return readProject(await readUserFile(path, LIMITS.projectBytes), path, printWarning);
}

export async function saveProject(path: string, project: Project): Promise<void> {
  await writeUserFile(path, serialiseProject(project, path));
}
