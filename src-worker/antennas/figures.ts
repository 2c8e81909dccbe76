/** What a data sheet would say of a pattern. */
import type { Pattern } from '#shared/project/antennas';
import { compassDeg } from '#shared/project/base-stations';
import { roundTo } from '#shared/units';
import { extremesOf, horizontalDb, verticalDb } from '../radio/pattern';

export interface PatternFigures {
  horizontalBeamwidthDeg: number;
  verticalBeamwidthDeg: number;
  electricalTiltDeg: number;
  /** Clockwise from the antenna's face. */
  peakAzimuthDeg: number;
  frontToBackDb: number;
}

const HALF_POWER_DB = 3;
/** Past this ratio an antenna's shape and gain are no longer those that were measured. */
const MOST_FREQUENCY_RATIO = 1.2;

/** Between the nearest points on either side of the peak that are 3 dB below it; 360 if there are none. */
function beamwidthDeg(lossDbAt: (angleDeg: number) => number, peakDeg: number): number {
  const edgeDb = lossDbAt(peakDeg) + HALF_POWER_DB;
  function toEdgeDeg(way: number): number {
    for (let offDeg = 0; offDeg < 360; offDeg++) {
      const [innerDb, outerDb] = [offDeg, offDeg + 1].map((each) => lossDbAt(peakDeg + way * each));
      if (outerDb > edgeDb) return offDeg + (edgeDb - innerDb) / (outerDb - innerDb);
    }
    return 180;
  }
  return roundTo(toEdgeDeg(1) + toEdgeDeg(-1), 1);
}

export function figuresOf(pattern: Pattern): PatternFigures {
  const { peakRightDeg, peakBelowDeg } = extremesOf(pattern);
  const { horizontalBeamwidthDeg, verticalBeamwidthDeg } =
    pattern.kind === 'parametric'
      ? pattern
      : {
          horizontalBeamwidthDeg: beamwidthDeg((angleDeg) => horizontalDb(pattern, angleDeg), peakRightDeg),
          verticalBeamwidthDeg: beamwidthDeg((angleDeg) => verticalDb(pattern, angleDeg), peakBelowDeg),
        };
  return {
    horizontalBeamwidthDeg,
    verticalBeamwidthDeg,
    electricalTiltDeg: peakBelowDeg,
    peakAzimuthDeg: compassDeg(peakRightDeg),
    frontToBackDb: roundTo(horizontalDb(pattern, peakRightDeg + 180) - horizontalDb(pattern, peakRightDeg), 1),
  };
}

/** Whether it matters which way it faces. */
export function isDirectional(pattern: Pattern): boolean {
  return figuresOf(pattern).horizontalBeamwidthDeg < 360;
}

export function frequencyWarning({ name, frequencyMhz }: Pattern, planMhz: number): string | undefined {
  if (!frequencyMhz || Math.max(frequencyMhz / planMhz, planMhz / frequencyMhz) <= MOST_FREQUENCY_RATIO) return;
  return `The antenna "${name}" was measured at ${frequencyMhz} MHz, but the plan is at ${planMhz} MHz.`;
}
