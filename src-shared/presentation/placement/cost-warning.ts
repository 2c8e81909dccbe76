import type { Candidate } from '../../project/items';
import type { Scenario } from '../../project/scenario';
import type { PlacementRequest } from '../../placement/schema';
import { formatMoney } from '../money';

const FAR_CHEAPER = 10;

/** Imported prices beside the default cost of 1 make every new mast look free. Null when the costs fit together. */
export function costWarning(
  candidates: readonly Candidate[],
  { relayDefaults }: Pick<Scenario, 'relayDefaults'>,
  request: PlacementRequest,
  currency?: string,
): string | null {
  if (request.question === 'power' || request.sites === 'candidates' || candidates.length === 0) return null;
  const middleCost = Float64Array.from(candidates, ({ cost }) => cost).sort()[candidates.length >> 1];
  if (middleCost <= FAR_CHEAPER * relayDefaults.cost) return null;
  return `A relay away from the candidate sites costs ${formatMoney(relayDefaults.cost, currency)}, and a typical candidate ${formatMoney(middleCost, currency)}. Set the cost of new relays under “Cell and users”, or use the candidates only.`;
}
