<script setup lang="ts">
import { ArrowUp, Copy, Ellipsis, Layers, Pencil, Sparkles, Trash2 } from '@lucide/vue';
import { countOf } from '#shared/presentation/format';
import { copyOfScenario } from '#shared/project/create';
import { activeRelays, type Scenario } from '#shared/project/scenario';
import { runCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { steady } from '../state/steady';
import { useWorkspaceStore } from '../state/workspace';
import DropMenu from '../ui/DropMenu.vue';
import IconButton from '../ui/IconButton.vue';
import type { MenuEntry } from '../ui/menu';

const plan = useProjectStore();
const workspace = useWorkspaceStore();

const rows = steady(() =>
  plan.project.scenarios.map((scenario) => ({
    id: scenario.id,
    name: scenario.name,
    relays: activeRelays(scenario).length,
    proposed: Boolean(scenario.proposal),
    shown: scenario === plan.scenario,
  })),
);

function rename({ id }: Pick<Scenario, 'id'>): void {
  plan.scenarioId = id;
  workspace.showSettings('cell');
  void runCommand('edit.rename');
}

function duplicate(scenario: Scenario): void {
  const copy = copyOfScenario(plan.project, scenario, `${scenario.name} copy`);
  if (plan.edit('Duplicate the scenario', (project) => project.scenarios.push(copy))) rename(copy);
}

function remove({ name }: Scenario, index: number): void {
  plan.edit(`Delete ${name}`, (project) => project.scenarios.splice(index, 1));
  notify(`Deleted “${name}”. Undo brings it back.`);
}

function moveUp(index: number): void {
  plan.edit('Reorder the scenarios', ({ scenarios }) => scenarios.splice(index - 1, 0, ...scenarios.splice(index, 1)));
}

function menuOf(index: number): MenuEntry[][] {
  const scenario = plan.project.scenarios[index];
  return [
    [
      { label: 'Rename', icon: Pencil, run: () => rename(scenario) },
      { label: 'Duplicate', icon: Copy, run: () => duplicate(scenario) },
      { label: 'Move up', icon: ArrowUp, disabled: index === 0, run: () => moveUp(index) },
    ],
    [
      {
        label: 'Delete',
        icon: Trash2,
        disabled: plan.project.scenarios.length === 1,
        run: () => remove(scenario, index),
      },
    ],
  ];
}
</script>

<template>
  <div role="group" aria-label="Scenarios">
    <div class="contents-heading">
      <h2>Scenarios</h2>
      <IconButton :icon="Copy" label="Duplicate this scenario" @click="duplicate(plan.scenario)" />
    </div>
    <div v-for="(scenario, index) in rows" :key="scenario.id" class="contents-row" :class="{ shown: scenario.shown }">
      <button
        class="contents-pick"
        :aria-current="scenario.shown"
        :title="`${scenario.name}: ${countOf(scenario.relays, 'relay')}`"
        @click="plan.scenarioId = scenario.id"
        @dblclick="rename(scenario)"
      >
        <component :is="scenario.proposed ? Sparkles : Layers" class="muted" aria-hidden="true" />
        <span class="truncate">{{ scenario.name }}</span>
      </button>
      <DropMenu :entries="() => menuOf(index)">
        <IconButton :icon="Ellipsis" :label="`Actions for ${scenario.name}`" />
      </DropMenu>
    </div>
  </div>
</template>

<style scoped>
.shown {
  background: var(--surface-hover);
  font-weight: 600;
}

.shown .contents-pick svg {
  color: var(--accent);
}
</style>
