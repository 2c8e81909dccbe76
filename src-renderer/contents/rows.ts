/** The rows of the list of contents. */
import { countOf } from '#shared/presentation/format';
import { channelOf, compassDeg, sectorName, towerName } from '#shared/project/base-stations';
import type { BaseStation } from '#shared/project/items';
import type { Item, ItemKind } from '#shared/project/plan-items';
import { totalCount } from '#shared/project/scenario';
import { roundTo } from '#shared/units';

export interface Row {
  /** An item's own id. No id has a space in it, so a tower's key is none. */
  key: string;
  kind: ItemKind;
  name: string;
  detail: string;
  /** One, or the sectors of a tower. */
  items: Item[];
  isSector?: boolean;
}

function detailOf(item: Item): string {
  if ('enabled' in item && !item.enabled) return 'Off';
  if ('powerDbm' in item) return `${roundTo(item.powerDbm, 1)} dBm`;
  return 'counts' in item ? countOf(totalCount(item.counts), 'user') : '';
}

export function itemRow(kind: ItemKind, item: Item): Row {
  return { key: item.id, kind, name: item.name, detail: detailOf(item), items: [item] };
}

/** A tower is one row, and its sectors show under it while it is unfolded. */
export function towerRows(sectors: BaseStation[], unfolded: boolean): Row[] {
  const kind = 'base-station';
  if (sectors.length === 1) return [itemRow(kind, sectors[0])];
  const detail = countOf(sectors.length, 'sector');
  const sectorRow = (sector: BaseStation): Row => {
    const aim = sector.antenna ? `${Math.round(compassDeg(sector.antenna.azimuthDeg))}° · ` : '';
    const name = sectorName(sector, sectors);
    return { ...itemRow(kind, sector), name, detail: `${aim}ch ${channelOf(sector)}`, isSector: true };
  };
  const tower: Row = { key: `tower ${sectors[0].id}`, kind, name: towerName(sectors), detail, items: sectors };
  return [tower, ...(unfolded ? sectors.map(sectorRow) : [])];
}

/** Folded once for each item, since every key press goes over all the names. */
const foldedNames = new WeakMap<Item, string>();

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Finds the items whose names have all the words, in any order, whatever their case and accents. */
export function nameMatcher(search: string): (item: Item) => boolean {
  const words = folded(search).match(/\S+/g);
  if (!words) return () => true;
  return (item) => {
    const name = foldedNames.get(item) ?? folded(item.name);
    foldedNames.set(item, name);
    return words.every((word) => name.includes(word));
  };
}
