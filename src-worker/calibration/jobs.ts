import { epsgIndex } from '../geo/epsg';
import { previewCalibration, type CalibrationRequest } from './calibrate';

export const calibrationJobs = {
  previewCalibration: async (request: CalibrationRequest) => previewCalibration(request, await epsgIndex()),
};
