import { computed, type ComputedRef } from 'vue';
import { outcomeOf } from '#shared/presentation/service/summary';
import { useDropStore } from '../live/drop-store';
import { useServiceStore } from '../service/store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import { linkMarks, userMarks, type Scene } from './scene';
import { useMapStore } from './store';

export function useScene(): ComputedRef<Scene> {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const drops = useDropStore();
  const map = useMapStore();
  const service = useServiceStore();

  // Each part is worked out again only when its own source changes, which counts with very many users.
  const classes = computed(() => plan.cell.classes);
  const fixedUsers = computed(() => plan.cell.fixedUsers);
  const candidates = computed(() => plan.project.candidates);
  const noBuildAreas = computed(() => plan.project.noBuildAreas);
  const coverAreas = computed(() => plan.project.coverAreas);
  const drop = computed(() => (map.overlays.users ? drops.drop : null));
  const users = computed(() =>
    userMarks({ classes: classes.value, fixedUsers: fixedUsers.value }, drop.value).map((mark) => {
      const verdict = service.usersById.get(mark.id);
      // One drop's rate would mislead beside a home, except while drops are being looked at.
      const rateBps = verdict?.status && workspace.sidePanel !== 'drops' ? null : mark.rateBps;
      return verdict ? { ...mark, outcome: outcomeOf(verdict), rateBps } : mark;
    }),
  );
  const links = computed(() => (map.overlays.routes ? linkMarks(plan.cell, drop.value) : []));

  return computed(() => ({
    cell: plan.cell,
    candidates: candidates.value,
    noBuildAreas: noBuildAreas.value,
    coverAreas: coverAreas.value ?? [],
    users: users.value,
    links: links.value,
    dropIsCurrent: drops.current,
    selectedIds: workspace.selectedIds,
    overlays: { ...map.overlays },
  }));
}
