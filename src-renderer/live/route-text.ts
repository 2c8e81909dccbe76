import type { ServedUser, SolvedDrop } from '#worker/live/solved-drop';

export function nodeText(drop: SolvedDrop, node: number): string {
  return node === 0 && drop.cells.length === 1 ? 'Direct' : drop.nodes[node].name;
}

/** "Relay 2 ×9, Direct ×3": each route with its count of subcarriers. */
export function routeText(drop: SolvedDrop, { routes }: ServedUser): string {
  const unbroken = routes.map(
    ({ node, subcarriers }) => `${nodeText(drop, node).replace(/ (?=\d+$)/, '\u00a0')}\u00a0×${subcarriers}`,
  );
  return unbroken.join(', ') || 'Not served';
}
