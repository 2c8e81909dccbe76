import { nextTick } from 'vue';
import { countOf } from '#shared/presentation/format';
import type { Relay } from '#shared/project/items';
import { deleteItems, duplicateItems, type Item, type PlanItem } from '#shared/project/plan-items';
import { changeItems } from '../inspector/item-edits';
import { onCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';

function nameOf(entries: readonly PlanItem[]): string {
  return entries.length === 1 ? entries[0].item.name : countOf(entries.length, 'item');
}

/** Commands that act on the selection. */
export function useEditCommands(): void {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const inPlan = (): boolean => workspace.view === 'plan' && !plan.inGesture;
  const selected = (): Item[] => workspace.selection.map(({ item }) => item);
  const relays = (): Relay[] => workspace.selection.flatMap((entry) => (entry.kind === 'relay' ? [entry.item] : []));
  const removable = (): PlanItem[] => workspace.selection.filter(({ kind }) => kind !== 'base-station');

  function remove(): void {
    const going = removable().filter(({ item }) => !item.locked);
    const staying = removable().filter(({ item }) => item.locked);
    const ids = workspace.selectedIds;
    plan.edit(`Delete ${nameOf(going)}`, (project, scenario) => deleteItems(project, scenario, ids));
    workspace.select(staying.map(({ item }) => item.id));
    if (staying.length > 0) notify(`Not deleted, because locked: ${nameOf(staying)}.`);
  }

  function duplicate(): void {
    const originals = removable();
    let ids: string[] = [];
    const done = plan.edit(
      `Duplicate ${nameOf(originals)}`,
      (project, scenario) => (ids = duplicateItems(project, scenario, originals)),
    );
    if (done) workspace.select(ids);
  }

  function toggleLock(): void {
    const locked = !selected().every((item) => item.locked);
    changeItems(locked ? 'Lock' : 'Unlock', selected(), { locked });
  }

  function toggleRelays(): void {
    const enabled = !relays().every((relay) => relay.enabled);
    changeItems(enabled ? 'Switch on' : 'Switch off', relays(), { enabled });
  }

  /** Renames the selected item, or else the scenario. */
  async function rename(): Promise<void> {
    workspace.sidePanel = 'inspect';
    if (workspace.selection.length === 0) workspace.showSettings('cell');
    await nextTick();
    const field = document.querySelector<HTMLInputElement>('[data-rename] input');
    field?.focus();
    field?.select();
  }

  onCommand('edit.selectAll', () => workspace.select(workspace.items.map(({ item }) => item.id)), inPlan);
  onCommand('edit.delete', remove, () => inPlan() && removable().length > 0);
  onCommand('edit.duplicate', duplicate, () => inPlan() && removable().length > 0);
  onCommand('edit.lock', toggleLock, () => inPlan() && workspace.selection.length > 0);
  onCommand('edit.switch', toggleRelays, () => inPlan() && relays().length > 0);
  onCommand('edit.rename', rename, () => inPlan() && workspace.selection.length <= 1);
}
