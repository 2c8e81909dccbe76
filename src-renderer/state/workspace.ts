import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Bounds, Point } from '#shared/geo/plane';
import { planItems, type ItemKind } from '#shared/project/plan-items';
import { useProjectStore } from './project';

export type ViewId = 'start' | 'plan' | 'compare' | 'sweep' | 'paper';
export type SidePanelId = 'inspect' | 'service' | 'drops' | 'propose';
/** What the inspector shows while nothing is selected. */
export type SettingsId = 'cell' | 'radio' | 'antennas' | 'classes' | 'ground';

/** Sites of a search in progress, which the map draws over the plan. */
export interface SearchPreview {
  best: Point[];
  trying: Point[];
}

/** What is shown and selected. None of it is saved. */
export const useWorkspaceStore = defineStore('workspace', () => {
  const plan = useProjectStore();
  const view = shallowRef<ViewId>('start');
  const sidePanel = shallowRef<SidePanelId>('inspect');
  const settings = shallowRef<SettingsId>('cell');
  const tableOpen = shallowRef(false);
  const tableKind = shallowRef<ItemKind>('relay');
  const selectedIds = shallowRef<ReadonlySet<string>>(new Set());
  const searchPreview = shallowRef<SearchPreview | null>(null);
  /** Set it to have the map bring a place into view. */
  const revealed = shallowRef<Point | null>(null);
  /** Set it to have the map show this square. */
  const framed = shallowRef<Bounds | null>(null);

  const items = computed(() => planItems(plan.project, plan.scenario));
  const selection = computed(() => items.value.filter(({ item }) => selectedIds.value.has(item.id)));

  function select(ids: Iterable<string>): void {
    selectedIds.value = new Set(ids);
  }

  /** They join or leave together. */
  function toggleSelected(...toggled: string[]): void {
    const ids = new Set(selectedIds.value);
    const leaving = toggled.every((id) => ids.has(id));
    for (const id of toggled) ids[leaving ? 'delete' : 'add'](id);
    selectedIds.value = ids;
  }

  function showSettings(id: SettingsId): void {
    select([]);
    settings.value = id;
    sidePanel.value = 'inspect';
  }

  function showTable(kind: ItemKind): void {
    tableKind.value = kind;
    tableOpen.value = true;
  }

  watch(
    () => plan.loadCount,
    () => {
      showSettings('cell');
      searchPreview.value = null;
      view.value = 'plan';
    },
    { flush: 'sync' },
  );

  return {
    view,
    sidePanel,
    settings,
    tableOpen,
    tableKind,
    showTable,
    selectedIds,
    searchPreview,
    revealed,
    framed,
    items,
    selection,
    select,
    toggleSelected,
    showSettings,
  };
});
