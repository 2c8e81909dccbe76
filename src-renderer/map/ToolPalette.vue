<script setup lang="ts">
import {
  Ban,
  CircleDashed,
  Diamond,
  MousePointer2,
  Orbit,
  Pentagon,
  RadioTower,
  SquareDashedMousePointer,
  Table2,
  Trees,
  Triangle,
  UserRound,
} from '@lucide/vue';
import type { Component } from 'vue';
import { onCommand } from '../state/commands';
import { useWorkspaceStore } from '../state/workspace';
import CommandButton from '../ui/CommandButton.vue';
import { useMapStore, type PaletteTool } from './store';

const GROUPS: Partial<Record<PaletteTool, Component>>[] = [
  { select: MousePointer2, box: SquareDashedMousePointer },
  { tower: RadioTower, relay: Triangle, user: UserRound, candidate: Diamond },
  { zoneCircle: CircleDashed, zonePolygon: Pentagon, noBuild: Ban, cover: Trees },
];
const workspace = useWorkspaceStore();
const map = useMapStore();

const toolsOf = (group: (typeof GROUPS)[number]): [PaletteTool, Component][] =>
  Object.entries(group) as [PaletteTool, Component][];

for (const [tool] of GROUPS.flatMap(toolsOf)) {
  onCommand(
    `tool.${tool}`,
    () => (map.tool = tool),
    () => workspace.view === 'plan',
  );
}
</script>

<template>
  <div class="palette floating" role="group" aria-label="Map tools">
    <div v-for="(group, index) in GROUPS" :key="index" class="tools">
      <CommandButton
        v-for="[tool, icon] in toolsOf(group)"
        :key="tool"
        :command="`tool.${tool}`"
        :icon
        :pressed="map.tool === tool"
      />
    </div>
    <div class="tools">
      <CommandButton command="edit.ring" :icon="Orbit" />
      <CommandButton command="view.table" :icon="Table2" :pressed="workspace.tableOpen" />
    </div>
  </div>
</template>

<style scoped>
/* On a low map, as with the table open, the groups wrap into a second column. */
.palette {
  display: flex;
  flex-wrap: wrap;
  padding: 0.0625rem;
  writing-mode: vertical-lr;
}

.tools {
  display: flex;
  gap: 0.0625rem;
  padding: 0.1875rem;
}

.tools + .tools {
  border-top: 1px solid var(--line);
}

.tools > * {
  writing-mode: horizontal-tb;
}
</style>
