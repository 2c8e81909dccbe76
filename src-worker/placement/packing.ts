import type { Point } from '#shared/geo/plane';

/** Keeps the refusal of an impossible request quick. */
const MOST_CHECKS = 400_000;

/**
 * Chooses sites that all keep apart, or returns null. It sweeps from west to east, which packs tightly, and backtracks,
 * which is exact on a short list.
 */
export function packSites<Site extends Point>(
  sites: readonly Site[],
  count: number,
  keepsApart: (site: Site, others: Site[]) => boolean,
): Site[] | null {
  let checks = 0;
  function choose(open: Site[], wanted: number): Site[] | null {
    if (wanted === 0) return [];
    for (let index = 0; index + wanted <= open.length && (index === 0 || checks < MOST_CHECKS); index++) {
      const chosen = [open[index]];
      checks += open.length - index;
      const clear = open.slice(index + 1).filter((site) => keepsApart(site, chosen));
      const rest = choose(clear, wanted - 1);
      if (rest) return [...chosen, ...rest];
    }
    return null;
  }
  return choose(
    [...sites].sort((a, b) => a.xM - b.xM || a.yM - b.yM),
    count,
  );
}
