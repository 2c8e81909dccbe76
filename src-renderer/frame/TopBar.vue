<script setup lang="ts">
import { FileText, Keyboard, Moon, Play, Redo2, Sun, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import iconUrl from '../../assets/icon.svg';
import { formatPercent } from '#shared/presentation/format';
import { useCompareStore } from '../compare/store';
import { host } from '../host';
import { commandEnabled, runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { theme } from '../state/theme';
import { useWorkspaceStore } from '../state/workspace';
import CommandButton from '../ui/CommandButton.vue';
import { shortcutText } from '../ui/shortcut';
import MenuBar from './MenuBar.vue';

const VIEWS = { plan: 'Plan', compare: 'Compare', sweep: 'Sweep', paper: 'Paper' } as const;
const plan = useProjectStore();
const compare = useCompareStore();
const workspace = useWorkspaceStore();
const name = computed(() => plan.project.name);
</script>

<template>
  <header class="bar">
    <div class="row">
      <button class="button icon" aria-label="Start screen" title="Start screen" @click="runCommand('file.start')">
        <img :src="iconUrl" alt="" />
      </button>
      <MenuBar v-if="host.kind === 'browser'" />
      <template v-if="plan.loadCount > 0">
        <strong class="truncate" :title="name">{{ name }}</strong>
        <span v-if="plan.dirty" class="badge">Edited</span>
      </template>
    </div>
    <nav aria-label="Views">
      <button
        v-for="(label, view) in plan.loadCount > 0 ? VIEWS : null"
        :key="view"
        class="view"
        :aria-current="workspace.view === view ? 'page' : undefined"
        :title="shortcutText(`view.${view}`)"
        @click="runCommand(`view.${view}`)"
      >
        {{ label }}
      </button>
    </nav>
    <div class="row actions">
      <template v-if="plan.loadCount > 0">
        <CommandButton command="edit.undo" :icon="Undo2" :label="plan.undoLabel && `Undo: ${plan.undoLabel}`" />
        <CommandButton command="edit.redo" :icon="Redo2" :label="plan.redoLabel && `Redo: ${plan.redoLabel}`" />
      </template>
      <CommandButton command="view.theme" :icon="theme === 'dark' ? Sun : Moon" />
      <CommandButton command="help.shortcuts" :icon="Keyboard" />
      <template v-if="plan.loadCount > 0">
        <button
          class="button spaced"
          :disabled="!commandEnabled('file.exportPdf')"
          @click="runCommand('file.exportPdf')"
        >
          <FileText aria-hidden="true" /> Report
        </button>
        <button
          class="button primary spaced run number"
          :title="`Compare the scenarios and allocators (${shortcutText('study.run')})`"
          :disabled="!commandEnabled('study.run')"
          @click="runCommand('study.run')"
        >
          <template v-if="compare.running"
            ><span class="visually-hidden">Comparing:</span> {{ formatPercent(compare.progress) }}</template
          >
          <template v-else><Play aria-hidden="true" /> Run</template>
        </button>
      </template>
    </div>
  </header>
</template>

<style scoped>
.bar {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
  gap: 1rem;
  height: 2.875rem;
  padding: 0 0.875rem 0 0.5rem;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

img {
  width: 1.5rem;
  height: 1.5rem;
}

nav {
  display: flex;
}

.view {
  padding: 0 0.875rem;
  border: 0;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  cursor: pointer;
}

.view:hover,
.view[aria-current] {
  color: var(--text);
}

.view[aria-current] {
  box-shadow: 0 -2px var(--accent) inset;
}

.actions {
  justify-content: flex-end;
  gap: 0.125rem;
}

.run {
  width: 4.5rem;
}

.spaced {
  margin-left: 0.375rem;
}
</style>
