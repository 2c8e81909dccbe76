import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { COVERAGE_LAYER_IDS, COVERAGE_LAYERS, type CoverageLayerId } from '#shared/coverage/grid';
import { coverageScale } from '#shared/presentation/coverage/scales';
import type { LayerQuestion } from '#worker/coverage/coverage';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import { useWorkspaceStore } from '../../state/workspace';
import { useMapStore } from '../store';

/** What the planner has asked of the layers. None of it is saved. */
export const useLayerStore = defineStore('layers', () => {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const showsRelief = shallowRef(true);
  const chosenRateBps = shallowRef<number | null>(null);
  const suggestedRateBps = shallowRef<number | null>(null);
  const chosenMastM = shallowRef<number | null>(null);
  const viewpointId = shallowRef<string | null>(null);

  const offered = steady(() =>
    COVERAGE_LAYER_IDS.filter((id) => id !== 'sight' || plan.project.terrain).map((value) => ({
      value,
      label: COVERAGE_LAYERS[value].label,
    })),
  );
  watch(offered, () => {
    if (map.layer === 'sight' && !plan.project.terrain) map.layer = 'rate';
  });

  // The view stays with the last thing selected, so that a click on the ground can ask about a place in it.
  watch(
    () => workspace.selectedIds,
    () => (viewpointId.value = workspace.selection.find(({ item }) => 'heightM' in item)?.item.id ?? viewpointId.value),
    { immediate: true },
  );
  const viewpoint = steady(() => {
    const found = workspace.items.find(({ item }) => item.id === viewpointId.value)?.item;
    const { name, xM, yM, heightM } = found && 'heightM' in found ? found : plan.cell.baseStation;
    return { name, xM, yM, heightM };
  });

  const mastM = computed({
    get: () => chosenMastM.value ?? plan.cell.relayDefaults.heightM,
    set: (heightM) => (chosenMastM.value = heightM),
  });
  const noBuildAreas = steady(() => plan.project.noBuildAreas.map(({ shape }) => shape));

  /** It holds only what the layer depends on, so that nothing else makes it be worked out again. */
  function questionFor(layer: CoverageLayerId, classId = map.classId): LayerQuestion {
    if (layer === 'sight') return { layer, classId, viewpoint: viewpoint.value };
    if (layer !== 'relay-sites') return { layer, classId };
    const wantedBps = chosenRateBps.value ?? undefined;
    return {
      layer,
      classId,
      mastM: mastM.value,
      wantedBps,
      noBuildAreas: noBuildAreas.value,
      seed: plan.project.study.seed,
    };
  }

  // Another band moves the legend, and a rate that was picked from the old one may be out of reach.
  watch(
    [
      () => coverageScale('rate', plan.cell).bands.at(-1)?.from,
      () => plan.cell.classes.find(({ id }) => id === map.classId)?.plan,
    ],
    () => (suggestedRateBps.value = null),
  );
  watch(
    () => plan.loadCount,
    () => (chosenRateBps.value = suggestedRateBps.value = chosenMastM.value = viewpointId.value = null),
  );

  return {
    offered,
    showsRelief,
    chosenRateBps,
    suggestedRateBps,
    targetRateBps: computed(() => chosenRateBps.value ?? suggestedRateBps.value),
    mastM,
    viewpoint,
    questionFor,
    question: steady(() => (map.layer === 'none' ? null : questionFor(map.layer))),
  };
});
