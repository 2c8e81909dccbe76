import { useCompareStore } from '../compare/store';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { toggleTheme } from '../state/theme';
import { useWorkspaceStore, type SidePanelId } from '../state/workspace';

/** Commands that move between views and through the history. */
export function useAppCommands(): void {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const compare = useCompareStore();
  const hasProject = (): boolean => plan.loadCount > 0;

  function toggleSidePanel(panel: SidePanelId): void {
    workspace.sidePanel = workspace.view === 'plan' && workspace.sidePanel === panel ? 'inspect' : panel;
    workspace.view = 'plan';
  }

  function toggleTable(): void {
    workspace.tableOpen = workspace.view !== 'plan' || !workspace.tableOpen;
    workspace.view = 'plan';
  }

  function runComparison(): Promise<void> {
    workspace.view = 'compare';
    return compare.run();
  }

  for (const view of ['plan', 'compare', 'sweep', 'paper'] as const) {
    onCommand(`view.${view}`, () => (workspace.view = view), hasProject);
  }
  onCommand('file.start', () => (workspace.view = 'start'));
  onCommand('view.service', () => toggleSidePanel('service'), hasProject);
  onCommand('view.drops', () => toggleSidePanel('drops'), hasProject);
  onCommand('view.propose', () => toggleSidePanel('propose'), hasProject);
  onCommand('view.table', toggleTable, hasProject);
  onCommand('study.run', runComparison, hasProject);
  onCommand('view.theme', toggleTheme);
  onCommand('edit.undo', plan.undo, () => plan.undoLabel !== undefined);
  onCommand('edit.redo', plan.redo, () => plan.redoLabel !== undefined);
}
