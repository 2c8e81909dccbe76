import { countOf, formatInteger } from '../format';

/** Coarse, since it is an estimate and should not flicker. */
function timeLeftText(remainingMs: number): string {
  const seconds = Math.max(1, Math.round(remainingMs / 1000));
  if (seconds < 90) return `${seconds < 20 ? seconds : 5 * Math.round(seconds / 5)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${formatInteger(Math.round(seconds / 3600))} h`;
}

export function progressText(dropsDone: number, drops: number, remainingMs: number | null): string {
  const done = `${formatInteger(dropsDone)} of ${countOf(drops, 'drop')}`;
  return remainingMs === null ? done : `${done}, about ${timeLeftText(remainingMs)} left`;
}
