import { readProject, serialiseProject } from '#shared/files/project-file';
import { LIMITS } from '#shared/limits';
import type { Project } from '#shared/project/project';
import { readUserFile, writeUserFile } from './disk';

export async function loadProject(path: string): Promise<Project> {
  return readProject(await readUserFile(path, LIMITS.projectBytes), path);
}

export async function saveProject(path: string, project: Project): Promise<void> {
  await writeUserFile(path, serialiseProject(project, path));
}
