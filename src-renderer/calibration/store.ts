import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import { applyCalibration } from '#shared/calibration/apply';
import type { CalibrationOptions, CalibrationPreview } from '#shared/calibration/result';
import type { PickedFile } from '#shared/host/host';
import { decibels } from '#shared/presentation/calibration/words';
import { PATH_LOSS_LABELS } from '#shared/project/radio';
import { pickTable, useReading } from '../exchange/reading';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';

/** The calibration that is being previewed. Nothing reaches the project before `apply`. */
export const useCalibrationStore = defineStore('calibration', () => {
  const plan = useProjectStore();
  const file = shallowRef<PickedFile>();
  const withSigma = shallowRef(true);
  const reading = useReading<CalibrationOptions, CalibrationPreview>(
    file,
    () => [plan.cell],
    (picked, options, signal) =>
      livePool.run(
        'previewCalibration',
        { file: picked, cell: plan.cell, origin: plan.project.origin, options },
        signal,
      ),
  );
  const close = (): void => void (file.value = undefined);
  watch(() => plan.loadCount, close);

  function begin(picked: PickedFile, fromId?: string): void {
    file.value = picked;
    withSigma.value = true;
    reading.choose({ fromId });
  }

  async function pick(fromId?: string): Promise<void> {
    const picked = await pickTable('Measurements');
    if (picked) begin(picked, fromId);
  }

  function apply(): void {
    const calibration = reading.preview.value?.calibration;
    if (!calibration || reading.busy.value) return;
    close();
    const { model, before, after } = calibration;
    if (plan.edit('Calibrate', (_, { radio }) => applyCalibration(radio, calibration, { withSigma: withSigma.value })))
      notify(
        `Calibrated ${PATH_LOSS_LABELS[model]}: the error went from ${decibels(before.rmseDb)} to ${decibels(after.rmseDb)}.`,
        'success',
      );
  }

  return { file, withSigma, ...reading, begin, pick, apply, close };
});
