import { searchCrs } from '../geo/crs-search';
import { epsgIndex } from '../geo/epsg';
import { previewImport, type ImportRequest } from './import/preview';
import { exportCoverage, exportSites } from './export';

export const exchangeJobs = {
  previewImport: async (request: ImportRequest) => previewImport(request, await epsgIndex()),
  searchCrs,
  exportSites,
  exportCoverage,
};
