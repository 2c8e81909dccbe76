<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { SweepResult } from '#shared/study/result';
import { sweepKey, withCurrentNames } from '#shared/study/saved';
import { SWEEP_QUANTITIES } from '#shared/study/sweep';
import { useProjectStore } from '../state/project';
import { ask } from '../state/question';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import { useSweepStore } from './store';

const plan = useProjectStore();
const store = useSweepStore();

const rows = computed(() =>
  store.saved.map((sweep) => {
    const [{ scenarioId, name }] = withCurrentNames(plan.project, sweep).cases;
    const shown = scenarioId === store.form.scenarioId && sweep.vary === store.form.vary;
    return { sweep, scenarioId, shown, label: `${SWEEP_QUANTITIES[sweep.vary].label}, ${name}` };
  }),
);

async function remove(sweep: SweepResult, label: string): Promise<void> {
  const answer = await ask({
    title: 'Remove this sweep?',
    text: `“${label}” will leave the project and its report. Undo does not bring results back.`,
    choices: [
      { answer: 'keep', label: 'Keep' },
      { answer: 'remove', label: 'Remove', danger: true },
    ],
  });
  if (answer === 'remove') store.remove(sweep);
}
</script>

<template>
  <PanelSection title="Saved sweeps">
    <div class="list">
      <div v-for="{ sweep, scenarioId, shown, label } in rows" :key="sweepKey(sweep)" class="entry">
        <button
          class="button quiet grow"
          :title="label"
          :aria-pressed="shown"
          :disabled="store.running"
          @click="store.show(scenarioId, sweep.vary)"
        >
          <span class="truncate">{{ label }}</span>
        </button>
        <IconButton :icon="Trash2" :label="`Remove “${label}”`" @click="remove(sweep, label)" />
      </div>
    </div>
  </PanelSection>
</template>

<style scoped>
.list {
  margin: -0.25rem -0.375rem;
}

.entry {
  display: flex;
}

.entry > .grow {
  flex: 1;
  justify-content: start;
  padding-inline: 0.375rem;
  font-weight: inherit;
}
</style>
