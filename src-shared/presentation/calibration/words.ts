/** A calibration in words, the same on screen, in the terminal and on paper. */
import type { Calibration, ErrorFigures } from '../../calibration/result';
import { LINK_KINDS, LINK_LABELS, PATH_LOSS_LABELS, type LinkSettings, type Radio } from '../../project/radio';
import { countOf, formatDistance, formatFixed, formatSigned } from '../format';

export const decibels = (valueDb: number): string => `${formatFixed(valueDb, 1)} dB`;
export const signedDecibels = (valueDb: number): string =>
  Math.abs(valueDb) < 0.05 ? decibels(0) : formatSigned(valueDb, decibels);

const rangeText = (...endsM: number[]): string =>
  endsM.map((endM) => (endM < 1000 ? `${endM} m` : formatDistance(endM))).join(' to ');

const QUANTITY_NOUNS: Record<Calibration['quantity'], string> = {
  'path-loss': 'path loss',
  'received-power': 'received power',
  rsrp: 'RSRP',
};

/** "+14.2 dB at 1 km, and −23.9 dB for each tenfold distance" */
export function correctionText({ offsetDb, slopeDbPerDecade }: NonNullable<LinkSettings['correction']>): string {
  if (slopeDbPerDecade === 0) return `${signedDecibels(offsetDb)} at any distance`;
  return `${signedDecibels(offsetDb)} at 1 km, and ${signedDecibels(slopeDbPerDecade)} for each tenfold distance`;
}

/** "23.6 dB too hopeful" */
export function biasText({ biasDb }: ErrorFigures): string {
  return Math.abs(biasDb) < 0.5 ? 'unbiased' : `${decibels(Math.abs(biasDb))} too ${biasDb > 0 ? 'hopeful' : 'gloomy'}`;
}

export function measuredSentence({ points, quantity, nearestM, farthestM, from }: Calibration): string {
  const range = rangeText(nearestM, farthestM);
  return `${countOf(points, 'measurement')} of ${QUANTITY_NOUNS[quantity]}, ${range} from “${from}”.`;
}

export function heldOutSentence({ patches, patchSideM, hasSlope }: Calibration): string {
  const method = `The error after is on points that the fit did not see: each of ${patches} patches of ground, ${formatDistance(patchSideM)} square, was held out in turn.`;
  return hasSlope ? method : `${method} The distances span too little for a slope.`;
}

/** What a link's model was calibrated on, and how large its error is. Undefined for one with no correction. */
export function calibrationSentence({ correction, calibration }: LinkSettings): string | undefined {
  if (!correction) return undefined;
  if (!calibration) return `The loss is corrected by ${correctionText(correction)}.`;
  const { model, points, source, from, nearestM, farthestM, frequencyMhz, rmseBeforeDb, rmseAfterDb } = calibration;
  return (
    `${PATH_LOSS_LABELS[model]} was calibrated on ${countOf(points, 'measurement')} in ${source}, ` +
    `${rangeText(nearestM, farthestM)} from “${from}” at ${frequencyMhz} MHz. ` +
    `The correction is ${correctionText(correction)}. ` +
    `The RMS error was ${decibels(rmseBeforeDb)}, and is ${decibels(rmseAfterDb)} on points held out of the fit.`
  );
}

/** One for each kind of link that is corrected, or one that says that none is. */
export function calibrationSentences({ links }: Radio): string[] {
  const sentences = LINK_KINDS.flatMap((kind) => {
    const sentence = calibrationSentence(links[kind]);
    return sentence ? `${LINK_LABELS[kind]}: ${sentence}` : [];
  });
  return sentences.length > 0 ? sentences : ['The path-loss models have not been calibrated against measurements.'];
}
