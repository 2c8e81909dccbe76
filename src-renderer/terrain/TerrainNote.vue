<script setup lang="ts">
import { Mountain, TriangleAlert, X } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { bareGroundNotice, someNames } from '#shared/presentation/terrain/sources';
import { usesTerrain } from '#shared/terrain/request';
import { groundless } from '#worker/terrain/cut/extent';
import { groundOf } from '#worker/terrain/ground';
import { useMapStore } from '../map/store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import IconButton from '../ui/IconButton.vue';
import { useTerrainStore } from './store';

interface Note {
  text: string;
  action: string;
  act(): void;
  /** Nothing can be worked out until it is settled, so it cannot be dismissed. */
  urgent?: boolean;
}

/** Enough to notice a gap, and quick enough for every edit. */
const SAMPLES_PER_SIDE = 21;
const map = useMapStore();
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const adding = useTerrainStore();
const dismissed = shallowRef<string[]>([]);
watch(
  () => plan.loadCount,
  () => (dismissed.value = []),
);

function currentNote(): Note | undefined {
  const ground = groundOf(plan.cell);
  const needed = usesTerrain(plan.scenario);
  const add = { action: 'Add terrain…', act: () => adding.begin() };
  if (!ground && needed) return { text: 'The links need terrain, and there is none.', ...add, urgent: true };
  if (!ground) return plan.project.origin ? { text: 'This plan is on flat ground, with no hills.', ...add } : undefined;
  if (!needed)
    return {
      text: 'The links ignore the terrain.',
      action: 'Radio settings',
      act: () => workspace.showSettings('radio'),
    };
  const outside = groundless(plan.scenario, (point) => ground.heightAt(point), SAMPLES_PER_SIDE);
  if (outside.length > 0) return { text: `There is no ground for ${someNames(outside)}.`, ...add, urgent: true };
  const text = bareGroundNotice(plan.project);
  return text ? { text, action: 'Add cover', act: () => workspace.showSettings('ground') } : undefined;
}

const note = computed<Note | undefined>((previous) => (plan.inGesture ? previous : currentNote()));
</script>

<template>
  <p v-if="note && !map.probe && !dismissed.includes(note.text)" class="terrain-note floating row small">
    <component
      :is="note.urgent ? TriangleAlert : Mountain"
      :class="note.urgent ? 'warn' : 'muted'"
      aria-hidden="true"
    />
    <span class="grow">{{ note.text }}</span>
    <button class="link" @click="note.act">{{ note.action }}</button>
    <IconButton v-if="!note.urgent" :icon="X" label="Hide this note" @click="dismissed = [...dismissed, note.text]" />
  </p>
</template>

<style scoped>
.terrain-note {
  min-height: 2rem;
  padding: 0 0.125rem 0 0.625rem;
  pointer-events: auto;
}

.link {
  flex: none;
  font-weight: 600;
}

.link:last-child {
  margin-right: 0.5rem;
}
</style>
