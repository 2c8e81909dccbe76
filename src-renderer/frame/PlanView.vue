<script setup lang="ts">
import { useAntennaCommands } from '../antennas/library';
import SplitDialog from '../antennas/SplitDialog.vue';
import ContentsPanel from '../contents/ContentsPanel.vue';
import { useEditCommands } from '../contents/edit-commands';
import RingDialog from '../contents/RingDialog.vue';
import InspectorPanel from '../inspector/InspectorPanel.vue';
import DropPanel from '../live/DropPanel.vue';
import LiveStrip from '../live/LiveStrip.vue';
import PlanMap from '../map/PlanMap.vue';
import { useMapStore } from '../map/store';
import ProposePanel from '../propose/ProposePanel.vue';
import HomeList from '../service/HomeList.vue';
import ServicePanel from '../service/ServicePanel.vue';
import { useServiceStore } from '../service/store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore, type SidePanelId } from '../state/workspace';
import ItemTable from '../table/ItemTable.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';

const SIDE_PANELS: Record<SidePanelId, string> = {
  inspect: 'Inspect',
  service: 'Service',
  drops: 'Drops',
  propose: 'Propose',
};
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const map = useMapStore();
const service = useServiceStore();

useEditCommands();
useAntennaCommands();
</script>

<template>
  <div class="plan">
    <h1 class="visually-hidden">Plan</h1>
    <ContentsPanel class="contents" />
    <div class="centre">
      <div class="map"><PlanMap /></div>
      <ItemTable v-if="workspace.tableOpen" />
      <!-- The link card needs the room for its profile. -->
      <HomeList v-else-if="service.open && plan.cell.fixedUsers.length > 0" v-show="!map.probe" />
      <LiveStrip />
    </div>
    <section class="side" aria-label="Side panel">
      <SegmentedControl v-model="workspace.sidePanel" class="side-tabs" label="Side panel" :options="SIDE_PANELS" />
      <div :key="workspace.sidePanel" class="side-body">
        <InspectorPanel v-if="workspace.sidePanel === 'inspect'" />
        <ServicePanel v-else-if="workspace.sidePanel === 'service'" />
        <DropPanel v-else-if="workspace.sidePanel === 'drops'" />
        <ProposePanel v-else />
      </div>
    </section>
    <RingDialog />
    <SplitDialog />
  </div>
</template>

<style scoped>
.plan {
  display: grid;
  grid-template: minmax(0, 1fr) / 14.5rem minmax(0, 1fr) 20rem;
  height: 100%;
}

@media (min-width: 1700px) {
  .plan {
    grid-template-columns: 17rem minmax(0, 1fr) 22rem;
  }
}

/* A drag then lays out and paints only the parts that it changes. */
.contents,
.map,
.side-body {
  contain: strict;
}

.contents {
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.centre,
.side {
  display: flex;
  flex-direction: column;
}

.map {
  position: relative;
  flex: 1;
  min-height: 0;
  isolation: isolate;
}

.side {
  border-left: 1px solid var(--line);
  background: var(--surface);
}

.side-tabs {
  margin: 0.625rem 0.875rem 0.25rem;
}

.side-body {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden auto;
}
</style>
