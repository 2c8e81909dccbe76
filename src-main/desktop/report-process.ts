/** Turns one project into a PDF. */
import { outcomeOf } from '#shared/host/desktop';
import { readProject } from '#shared/files/project-file';
import { renderReport } from '../report/render';

process.parentPort.once('message', async ({ data: { projectJson, fileName } }) => {
  const outcome = await outcomeOf(() =>
    renderReport(readProject(Buffer.from(projectJson), 'the project'), { fileName }),
  );
  process.parentPort.postMessage(outcome);
});
