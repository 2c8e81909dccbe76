import type { Clearance, LinkProfile, ProfileEnd } from '../../links/profile';
import { formatDistance, formatFixed, formatPercent } from '../format';

export const CLEARANCES = {
  clear: { label: 'Clear', tone: 'good' },
  grazing: { label: 'Grazing', tone: 'warn' },
  blocked: { label: 'Blocked', tone: 'bad' },
} as const satisfies Record<Clearance, { label: string; tone: string }>;

/** A taller one is no advice. */
const TALLEST_MAST_M = 150;

export function formatHeight(heightM: number): string {
  return `${formatFixed(heightM, Math.abs(heightM) < 100 ? 1 : 0).replace(/\.0$/, '')} m`;
}

/** What is most in the way, and where. */
export function obstacleText({ obstacle, coverM, distancesM }: LinkProfile): string {
  if (!obstacle) return 'The project has no terrain, so the ground is drawn level.';
  const { index, gapM, fresnelClearance, clearance } = obstacle;
  const what = `${coverM[index] > 0 ? 'ground cover' : 'the ground'} ${formatDistance(distancesM[index])} out`;
  if (clearance === 'blocked') return `The ray runs ${formatHeight(-gapM)} below the top of ${what}.`;
  const passes = `The ray passes ${formatHeight(gapM)} over ${what}`;
  if (clearance === 'clear') return `${passes}.`;
  return `${passes}: ${formatPercent(Math.floor(100 * fresnelClearance) / 100)} of the Fresnel radius, where 60% is wanted.`;
}

/** How high either antenna must be, with the other left as it is. Empty without terrain. */
export function mastText({ obstacle, from, to }: LinkProfile): string {
  if (!obstacle) return '';
  const either = (heightOf: (end: ProfileEnd) => number): string =>
    [from, to]
      .filter((end) => heightOf(end) <= TALLEST_MAST_M)
      .map((end) => `${Math.max(1, Math.ceil(heightOf(end)))} m at ${end.name}`)
      .join(' or ');
  const [clear, sight] = [either((end) => end.clearHeightM), either((end) => end.sightHeightM)];
  if (obstacle.clearance === 'clear' && Math.max(from.clearHeightM, to.clearHeightM) <= 1)
    return 'Either mast could be as low as 1 m.';
  if (obstacle.clearance === 'clear') return clear && `It stays clear down to ${clear}.`;
  if (clear) return `To clear it takes a mast of ${clear}.`;
  const none = `No mast of up to ${TALLEST_MAST_M} m at either end would clear it`;
  return sight && obstacle.clearance === 'blocked' ? `${none}; ${sight} would be in sight.` : `${none}.`;
}

export function profileText(profile: LinkProfile): string {
  return `${obstacleText(profile)} ${mastText(profile)}`.trim();
}
