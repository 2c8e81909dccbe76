export const MOST_NEEDED_HEIGHT_M = 15;

export type ServiceStatus = 'yes' | 'survey' | 'no';

export const FAILURE_REASONS = [
  'blocked',
  'too-far',
  'interference',
  'uplink',
  'backhaul',
  'plan-too-fast',
  'no-route',
  'cell-full',
] as const;

export type FailureReason = (typeof FAILURE_REASONS)[number];

export interface UserService {
  id: string;
  name: string;
  /** Null for a user with neither a plan nor a guarantee. */
  status: ServiceStatus | null;
  /** Not `no`, and fits in its cell. */
  served: boolean;
  /** A base station's or a relay's id; null when there is no route at all. */
  server: string | null;
  /** A base station's id. */
  cell: string | null;
  /** On the downlink of the user's own hop, before division by the layers. */
  sinrDb: number | null;
  /** Null where no SINR would do, or nothing is asked for. */
  marginDb: number | null;
  /** That a survey finds the link good enough. It is not a share of time. */
  chance: number | null;
  /** Alone, with all the blocks. */
  downBps: number;
  upBps: number;
  /** The lowest antenna that would make it `yes`. */
  neededHeightM: number | null;
  /** Why a user with a status is not served. */
  reason: FailureReason | null;
  /** Shares of the cell's time in the busy hour; 0 for a user that is not connected. */
  downAirtime: number;
  upAirtime: number;
  /** A surveyed loss is used on the route. */
  surveyed: boolean;
}

export interface CellService {
  id: string;
  /** Of every user that is not `no`, whether it fits or not. */
  downLoad: number;
  upLoad: number;
}

export interface Service {
  /** The fixed users, in the project's order. */
  users: UserService[];
  cells: CellService[];
}
