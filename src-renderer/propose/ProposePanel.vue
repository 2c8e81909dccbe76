<script setup lang="ts">
import { ChartSpline } from '@lucide/vue';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { whyOutdated } from '#shared/placement/outdated';
import type { Proposal } from '#shared/placement/proposal';
import { useProjectStore } from '../state/project';
import PanelSection from '../ui/PanelSection.vue';
import CostCurveDialog from './CostCurveDialog.vue';
import PowerCuts from './PowerCuts.vue';
import ProposalSummary from './ProposalSummary.vue';
import QuestionForm from './QuestionForm.vue';
import { useSearchStore } from './search';
import SearchProgress from './SearchProgress.vue';

const plan = useProjectStore();
const search = useSearchStore();
const panel = useTemplateRef('panel');
const curveOpen = shallowRef(false);

const unchanged = computed(() => (search.unchanged?.scenarioId === plan.scenario.id ? search.unchanged.record : null));
const record = computed(() => unchanged.value ?? plan.scenario.proposal);
const outdated = computed(() => (unchanged.value ? null : whyOutdated(plan.project, plan.scenario)));
/** The proposal that is shown, or else the latest whose curve still holds. */
const curved = computed(() =>
  [plan.scenario, ...[...plan.project.scenarios].reverse()].find(
    (each): each is Proposal => each.proposal?.curve !== undefined && !whyOutdated(plan.project, each),
  ),
);
const curveLabel = computed(
  () => `Show cost against ${curved.value?.proposal.proposed.homes ? 'homes served' : 'benefit'}`,
);

// The control that had the focus goes when the search starts or ends. Focus that is elsewhere is left alone.
watch(
  () => search.running,
  (running) => {
    if (document.activeElement !== document.body) return;
    const find = (name: string): HTMLElement | null | undefined => panel.value?.querySelector(`[data-${name}]`);
    const settled = (search.failure ? null : find('proposal')) ?? find('start-search');
    (running ? find('stop-search') : settled)?.focus();
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="panel">
    <h2 class="visually-hidden">Propose</h2>
    <SearchProgress v-if="search.running" :request="search.running.request" :start-name="search.running.startName" />
    <template v-else>
      <ProposalSummary v-if="record" :record :outdated>
        <button v-if="curved === plan.scenario" class="button" @click="curveOpen = true">
          <ChartSpline aria-hidden="true" />{{ curveLabel }}
        </button>
        <PowerCuts v-else-if="record.budgets" :budgets="record.budgets" />
      </ProposalSummary>
      <PanelSection v-if="curved && curved !== plan.scenario" title="From the last search">
        <button class="button" @click="curveOpen = true"><ChartSpline aria-hidden="true" />{{ curveLabel }}</button>
      </PanelSection>
      <QuestionForm :title="record ? 'Ask another question' : 'Ask a question'" />
    </template>
    <CostCurveDialog v-if="curved" v-model:open="curveOpen" :answer="curved" />
  </div>
</template>
