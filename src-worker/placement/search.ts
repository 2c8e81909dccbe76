import type { CurvePoint, ProposalRecord } from '#shared/placement/schema';
import type { Cell } from '#shared/project/scenario';
import type { Session } from './session';

export interface Plan {
  cell: Cell;
  /** It missed the target on the search's drops. */
  ruledOut?: boolean;
  /** What only the search knows. */
  facts?: Pick<ProposalRecord, 'lowerBoundCost' | 'unserved'>;
}

/** A search for the answer to one question. Making one throws an InputError if the request is impossible. */
export interface Search {
  /** Takes the session's progress up to SEARCH_SHARE at most. */
  run(): Promise<void>;
  /** What goes on to the fresh drops, cheapest first. It is never empty, however early the run was stopped. */
  plans(): Plan[];
  /** For a search whose curve needs no drops. Otherwise the plans are the curve. */
  curve?(session: Session, chosen: Cell): Promise<CurvePoint[]>;
}

export const SEARCH_SHARE = 0.85;
