<script setup lang="ts">
import { FlaskConical } from '@lucide/vue';
import { computed } from 'vue';
import { swarmSettingsSchema } from '#shared/allocation/allocation';
import { paperCharts } from '#shared/presentation/charts/paper-charts';
import { CLAIM_TEXTS } from '#shared/presentation/study/claims';
import { LEAST_LONG_ITERATIONS, paperCase, paperCommand } from '#shared/study/paper';
import { acrossAllocators } from '#shared/presentation/study/slices';
import { figureTable } from '#shared/presentation/study/tables';
import ChartCard from '../charts/ChartCard.vue';
import EvidenceSection from '../study/EvidenceSection.vue';
import MethodCard from '../study/MethodCard.vue';
import StudyPage from '../study/StudyPage.vue';
import TableCard from '../study/TableCard.vue';
import EmptyState from '../ui/EmptyState.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import ClaimsCard from './ClaimsCard.vue';
import { usePaperStore } from './store';

const LONG_ITERATIONS = swarmSettingsSchema.shape.iterations.min(LEAST_LONG_ITERATIONS);

const paper = usePaperStore();
const charts = computed(() => (paper.result ? paperCharts(paper.result) : []));
</script>

<template>
  <StudyPage title="The paper’s experiments" run-label="Run the experiments" :study="paper" :result="paper.result">
    <template #settings>
      <PanelSection title="What is run">
        <p class="muted">
          The MDPSO paper’s curves in its reference cell, with up to
          {{ Math.max(...paper.settings.relays) }} relays on a ring. Your own plan plays no part.
        </p>
        <p class="small muted">
          The method is by Li Wei, Xiong Chunlin, Wang Degang, Zhang Xiaoying and Wei Jibo. The radio parameters and the
          two readings of its baseline, weighted sum rate and proportional rate, are our reconstruction.
        </p>
      </PanelSection>
      <EvidenceSection :settings="paper.settings" @change="paper.change">
        <NumberField
          label="Iterations of the long run"
          hint="The paper’s 20,000 take minutes. Try 1,000 for a first look."
          :range="LONG_ITERATIONS"
          :step="1000"
          :model-value="paper.settings.iterations"
          @update:model-value="paper.change({ iterations: $event })"
        />
      </EvidenceSection>
    </template>
    <template #empty="{ run }">
      <EmptyState
        :icon="FlaskConical"
        title="Do the paper’s claims hold?"
        text="Run its experiments, and see each claim beside what is measured."
      >
        <ol class="claims card stack">
          <li v-for="claim in CLAIM_TEXTS" :key="claim">{{ claim }}</li>
        </ol>
        <button class="button primary" @click="run">Check the claims</button>
      </EmptyState>
    </template>
    <template v-if="paper.result">
      <ClaimsCard :result="paper.result" />
      <div class="chart-grid"><ChartCard v-for="chart in charts" :key="chart.id" :chart /></div>
      <TableCard :table="figureTable(acrossAllocators(paper.result, paperCase(paper.result)))" />
      <MethodCard :result="paper.result" :command="paperCommand(paper.result)" />
    </template>
  </StudyPage>
</template>

<style scoped>
.claims {
  gap: 0.375rem;
  padding-left: 2rem;
  text-align: left;
}
</style>
