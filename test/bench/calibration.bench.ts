// Reading 100,000 measurements, and fitting every model to them.
import { cellOf } from '#shared/project/scenario';
import { previewCalibration } from '#worker/calibration/calibrate';
import { epsgIndex } from '#worker/geo/epsg';
import { survey, surveyCsv, surveyedProject } from '../calibration/surveys';
import { onTerrain } from '../helpers/terrain';
import { report, timeMs } from './measure';

const POINTS = 100_000;
const epsg = await epsgIndex();
const file = { name: 'drive.csv', bytes: surveyCsv(survey({ count: POINTS, sigmaDb: 8, toM: 5000 })) };

for (const [ground, project] of Object.entries({
  'with no terrain': surveyedProject(),
  'on terrain': onTerrain(surveyedProject()),
})) {
  const request = { file, cell: cellOf(project, project.scenarios[0]), origin: project.origin, options: {} };
  const elapsedMs = timeMs(() => {
    if (previewCalibration(request, epsg).calibration?.points !== POINTS) throw new Error('Some points were left out.');
  });
  report(`100,000 points ${ground}`, elapsedMs, 'ms', { atMost: 5000 });
}
