// These change the settings that they are given, which are drafts in the interface.
import { linkSettingsSchema, type LinkSettings, type PathLossModelId, type Radio } from '../project/radio';
import { roundTo } from '../units';
import type { Calibration } from './result';

const MOST_SIGMA_DB = linkSettingsSchema.shape.shadowingSigmaDb.unwrap().maxValue as number;

export const sigmaOf = ({ after }: Calibration): number => Math.min(MOST_SIGMA_DB, roundTo(after.rmseDb, 2));

export function applyCalibration(radio: Radio, calibration: Calibration, { withSigma }: { withSigma: boolean }): void {
  const { kind, model, offsetDb, slopeDbPerDecade, source, from, frequencyMhz, points, before, after } = calibration;
  const { nearestM, farthestM } = calibration;
  const link = radio.links[kind];
  link.model = model;
  link.correction = { offsetDb, slopeDbPerDecade };
  if (withSigma) link.shadowingSigmaDb = sigmaOf(calibration);
  const errors = { rmseBeforeDb: roundTo(before.rmseDb, 2), rmseAfterDb: roundTo(after.rmseDb, 2) };
  link.calibration = { source, from, model, frequencyMhz, points, nearestM, farthestM, ...errors };
}

/** A σ that the calibration set goes with it. */
export function removeCorrection(link: LinkSettings): void {
  if (link.shadowingSigmaDb === link.calibration?.rmseAfterDb) link.shadowingSigmaDb = null;
  delete link.correction;
  delete link.calibration;
}

/** A calibration holds only for the model that it was fitted to. Returns whether one was removed. */
export function setLinkModel(link: LinkSettings, model: PathLossModelId): boolean {
  const outdated = link.calibration !== undefined && link.calibration.model !== model;
  if (outdated) removeCorrection(link);
  link.model = model;
  return outdated;
}
