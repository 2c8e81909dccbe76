import type { Project } from '../../src-shared/project/project';

export async function renderReport(_project: Project): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  throw new Error('The report is not written yet.');
}
