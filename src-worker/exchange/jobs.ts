import { previewImport } from '../../src-shared/exchange/import/preview';
import { exportCoverage, exportSites } from './export';

export const exchangeJobs = { previewImport, exportSites, exportCoverage };
