import { previewImport } from './import/preview';
import { exportCoverage, exportSites } from './export';

export const exchangeJobs = { previewImport, exportSites, exportCoverage };
