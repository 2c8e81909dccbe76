import { nextTick } from 'vue';
import type { Relay } from '#shared/project/items';
import { deleteItems, duplicateItems, soleName, type Item } from '#shared/project/plan-items';
import { changeItems, nameOf, setLocked } from '../inspector/item-edits';
import { onCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';

/** Commands that act on the selection. */
export function useEditCommands(): void {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const inPlan = (): boolean => workspace.view === 'plan' && !plan.inGesture;
  const selected = (): Item[] => workspace.selection.map(({ item }) => item);
  const relays = (): Relay[] => workspace.selection.flatMap((entry) => (entry.kind === 'relay' ? [entry.item] : []));
  const onlyTheLastCell = (): boolean =>
    !plan.scenario.moreBaseStations?.length && workspace.selection.every(({ kind }) => kind === 'base-station');

  function remove(): void {
    const ids = workspace.selectedIds;
    const going = selected().filter((item) => !item.locked);
    plan.edit(`Delete ${nameOf(going)}`, (project, scenario) => deleteItems(project, scenario, ids));
    const locked = selected().filter((item) => item.locked);
    if (locked.length > 0) notify(`Not deleted, because locked: ${nameOf(locked)}.`);
    else if (selected().length > 0) notify(`${nameOf(selected())} stays, because a scenario needs a base station.`);
    workspace.select(locked.map(({ id }) => id));
  }

  function duplicate(): void {
    const originals = workspace.selection;
    let ids: string[] = [];
    const done = plan.edit(
      `Duplicate ${nameOf(selected())}`,
      (project, scenario) => (ids = duplicateItems(project, scenario, originals)),
    );
    if (done) workspace.select(ids);
  }

  function toggleLock(): void {
    setLocked(selected(), !selected().every((item) => item.locked));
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
  onCommand('edit.delete', remove, () => inPlan() && workspace.selection.length > 0 && !onlyTheLastCell());
  onCommand('edit.duplicate', duplicate, () => inPlan() && workspace.selection.length > 0);
  onCommand('edit.lock', toggleLock, () => inPlan() && workspace.selection.length > 0);
  onCommand('edit.switch', toggleRelays, () => inPlan() && relays().length > 0);
  onCommand(
    'edit.rename',
    rename,
    () => inPlan() && (workspace.selection.length === 0 || soleName(selected()) !== null),
  );
}
