<script setup lang="ts">
import CalibrationDialog from './calibration/CalibrationDialog.vue';
import CompareView from './compare/CompareView.vue';
import { useDocumentStore } from './document/store';
import ExchangeLayer from './exchange/ExchangeLayer.vue';
import { useAppCommands } from './frame/app-commands';
import { useKeyboardShortcuts } from './frame/keyboard';
import NoticeStack from './frame/NoticeStack.vue';
import PlanView from './frame/PlanView.vue';
import QuestionDialog from './frame/QuestionDialog.vue';
import ShortcutsDialog from './frame/ShortcutsDialog.vue';
import TopBar from './frame/TopBar.vue';
import PaperView from './paper/PaperView.vue';
import ReportDialog from './report/ReportDialog.vue';
import StartScreen from './start/StartScreen.vue';
import { useProjectStore } from './state/project';
import { submitTyping } from './state/typing';
import { useWorkspaceStore } from './state/workspace';
import SweepView from './sweep/SweepView.vue';
import TerrainDialog from './terrain/TerrainDialog.vue';

const VIEWS = { start: StartScreen, compare: CompareView, sweep: SweepView, paper: PaperView };
const plan = useProjectStore();
const workspace = useWorkspaceStore();

// A press on the map changes the selection before the field would lose focus.
function onPress(event: PointerEvent): void {
  if (event.target !== document.activeElement) submitTyping();
}

useDocumentStore();
useAppCommands();
useKeyboardShortcuts();
</script>

<template>
  <div class="app" @pointerdown.capture="onPress">
    <TopBar />
    <main>
      <!-- The plan stays mounted, so that the map keeps its place. -->
      <PlanView v-if="plan.loadCount > 0" v-show="workspace.view === 'plan'" />
      <component :is="VIEWS[workspace.view]" v-if="workspace.view !== 'plan'" />
    </main>
    <ExchangeLayer />
    <TerrainDialog />
    <CalibrationDialog />
    <ReportDialog />
    <ShortcutsDialog />
    <QuestionDialog />
    <NoticeStack />
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  overflow: hidden;
}
</style>
