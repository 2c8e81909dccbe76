// A real drive test at 1800 MHz (Popoola, Atayero, Arausi and Matthews, Data in Brief 17, 2018; CC BY 4.0).
import { expect, test } from 'vitest';
import { cellOf } from '#shared/project/scenario';
import { calibrationJobs } from '#worker/calibration/jobs';
import { surveyedProject } from '../calibration/surveys';
import { readReferenceData } from './reference-data';

test('COST 231 is 26 dB off at Covenant University, and under 9 dB on held-out points once calibrated', async () => {
  const project = surveyedProject();
  const { calibration } = await calibrationJobs.previewCalibration({
    file: { name: 'covenant-1800.csv', bytes: readReferenceData('surveys/covenant-1800.csv') },
    cell: cellOf(project, project.scenarios[0]),
    origin: { latitudeDeg: 6.67503, longitudeDeg: 3.162861 },
    options: {},
  });
  expect(calibration?.points).toBe(3616);
  expect(Math.abs(calibration!.before.rmseDb - 26)).toBeLessThan(1);
  expect(calibration?.after.rmseDb).toBeLessThan(9);
});
