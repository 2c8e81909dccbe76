import { expect, test } from 'vitest';
import { p1812LossDb, pathGeometry } from '#worker/radio/path-loss/p1812';
import { readReferenceJson } from './reference-data';

test('P.1812 is within 0.1 dB of the ITU’s reference implementation, from either end', () => {
  const cases = readReferenceJson('terrain/p1812-values.json');
  expect(cases.length).toBeGreaterThan(30);
  for (const {
    frequencyMhz,
    txHeightM,
    rxHeightM,
    distanceM,
    groundM,
    coverM = groundM.map(() => 0),
    lossDb,
  } of cases) {
    const steps = distanceM.length - 1;
    const forth = { steps, distancesM: distanceM, groundM, coverM };
    const back = {
      steps,
      distancesM: distanceM.map((_, i) => distanceM[steps] - distanceM[steps - i]),
      groundM: [...groundM].reverse(),
      coverM: [...coverM].reverse(),
    };
    for (const geometry of [
      pathGeometry(forth, txHeightM, rxHeightM, frequencyMhz),
      pathGeometry(back, rxHeightM, txHeightM, frequencyMhz),
    ]) {
      expect(Math.abs(p1812LossDb(geometry) - lossDb), `${frequencyMhz} MHz, ${distanceM[steps]} m`).toBeLessThan(0.1);
    }
  }
});
