import type { Cell } from '#shared/project/scenario';
import type { Service } from '#shared/service/result';
import { serviceOf } from './service';

function service({ cell, neededHeights = true }: { cell: Cell; neededHeights?: boolean }): Service {
  return serviceOf(cell, { neededHeights });
}

export const serviceJobs = { service };
