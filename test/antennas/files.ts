/** Invented pattern files: a 60° by 10° beam that looks 20° to the right and 4° down. */
const off = (angle, peak) => ((angle - peak + 540) % 360) - 180;
const rounded = (value) => Number(value.toFixed(2));
export const horizontalLoss = (angle) => rounded(Math.min(12 * (off(angle, 20) / 60) ** 2, 25));
export const verticalLoss = (angle) => rounded(Math.min(12 * (off(angle, 4) / 10) ** 2, 30));
export const degrees = (step = 1, from = 0) => Array.from({ length: 360 / step }, (_, index) => from + index * step);

export function msiLines({
  head = ['NAME Invented panel', 'FREQUENCY 3600', 'GAIN 15 dBd'],
  angles = degrees(),
  sign = 1,
} = {}) {
  const cut = (title, loss) => [
    `${title} ${angles.length}`,
    ...angles.map((angle) => `${angle} ${sign * loss(angle)}`),
  ];
  return [...head, ...cut('HORIZONTAL', horizontalLoss), ...cut('VERTICAL', verticalLoss)];
}

export const radioMobileLines = () =>
  [...degrees().map(horizontalLoss), ...degrees(1, -90).map(verticalLoss)].map((loss) => `${-loss}`);
