import { countOf } from '../format';
import type { UserClass } from '../../project/items';
import { ITEM_LABELS, type ItemKind } from '../../project/plan-items';
import type { GeoPosition } from '../../geo/earth';
import { roundTo } from '../../units';
import type { Outcome } from '../../exchange/preview';

/** `1 base station, 3 relays and 20 fixed users` */
export function kindsText(items: readonly { kind: ItemKind }[], labels = ITEM_LABELS): string {
  const counts = Object.entries(labels).flatMap(([kind, label]) => {
    const count = items.filter((item) => item.kind === kind).length;
    return count > 0 ? countOf(count, label.toLowerCase()) : [];
  });
  return counts.join(', ').replace(/, (?!.*, )/, ' and ');
}

const VERBS: Record<Outcome, [done: string, planned: string]> = {
  added: ['Added', 'Adds'],
  updated: ['Updated', 'Updates'],
  unchanged: ['Already had', 'Already has'],
};

export function importSummary(
  { items, placedAt }: { items: readonly { kind: ItemKind; outcome: Outcome }[]; placedAt?: string },
  tense: 'done' | 'planned',
  classes: readonly UserClass[] = [],
): string {
  const labels =
    classes.length > 0 && classes.every(({ plan }) => plan) ? { ...ITEM_LABELS, user: 'Home' } : ITEM_LABELS;
  const sentences = Object.entries(VERBS).flatMap(([outcome, [done, planned]]) => {
    const counted = kindsText(
      items.filter((item) => item.outcome === outcome),
      labels,
    );
    const text = outcome === 'added' ? counted : counted.replace(/^1 base station/, 'the base station');
    return text ? `${tense === 'done' ? done : planned} ${text}.` : [];
  });
  if (placedAt)
    sentences.push(`${tense === 'done' ? 'Placed' : 'Places'} the project, with its base station at ${placedAt}.`);
  return sentences.join(' ');
}

export function positionText({ latitudeDeg, longitudeDeg }: GeoPosition): string {
  return `${roundTo(latitudeDeg, 5)}, ${roundTo(longitudeDeg, 5)}`;
}
