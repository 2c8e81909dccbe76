<script setup lang="ts">
import { ChartBar } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import { reproduceCommand } from '#shared/presentation/study/command';
import { hasSubscribers } from '#shared/project/scenario';
import { comparedScenarios } from '#shared/study/plan';
import type { StudySettings } from '#shared/study/schema';
import { shortened } from '#shared/presentation/study/shortened';
import { useDocumentStore } from '../document/store';
import { useProjectStore } from '../state/project';
import AllocatorPicker from '../study/AllocatorPicker.vue';
import EvidenceSection from '../study/EvidenceSection.vue';
import MethodCard from '../study/MethodCard.vue';
import StudyPage from '../study/StudyPage.vue';
import CheckField from '../ui/CheckField.vue';
import EmptyState from '../ui/EmptyState.vue';
import PanelSection from '../ui/PanelSection.vue';
import CompareResults from './CompareResults.vue';
import { useCompareStore } from './store';

const plan = useProjectStore();
const compare = useCompareStore();
const file = useDocumentStore();
const study = computed(() => plan.project.study);
const compared = computed(() => comparedScenarios(plan.project));

const invitation = computed(
  () =>
    `Run ${countOf(compared.value.length, 'scenario')} with ${countOf(study.value.allocators.length, 'allocator')} over the same ` +
    `${countOf(study.value.drops, 'drop')}, to see ${hasSubscribers(plan.cell) ? 'which serves most homes, and how fast in the busy hour' : 'what leads, by how much, and whose guarantee is at risk'}.`,
);

function change(settings: Partial<StudySettings>): void {
  plan.edit('Change the comparison', (project) => Object.assign(project.study, settings));
}

function include(scenarioId: string, included: boolean): void {
  const skipped = plan.project.scenarios.filter((each) =>
    each.id === scenarioId ? !included : !compared.value.includes(each),
  );
  change({ skippedScenarioIds: skipped.map(({ id }) => id) });
}
</script>

<template>
  <StudyPage
    title="Compare"
    run-label="Run the comparison"
    :study="compare"
    :result="compare.result"
    :outdated="compare.outdated"
  >
    <template #settings>
      <PanelSection title="Scenarios">
        <CheckField
          v-for="scenario in plan.project.scenarios"
          :key="scenario.id"
          :label="shortened(scenario.name, 60)"
          :model-value="compared.includes(scenario)"
          :disabled="compared.length === 1 && compared.includes(scenario)"
          @update:model-value="include(scenario.id, $event)"
        />
        <p v-if="plan.project.scenarios.length === 1" class="small muted">
          Add a scenario in the plan to compare layouts as well as allocators.
        </p>
      </PanelSection>
      <AllocatorPicker :model-value="study.allocators" @update:model-value="change({ allocators: $event })" />
      <EvidenceSection :settings="study" @change="change" />
    </template>
    <template #empty="{ run }">
      <EmptyState :icon="ChartBar" title="One drop is an anecdote" :text="invitation">
        <button class="button primary" @click="run">Compare now</button>
      </EmptyState>
    </template>
    <template v-if="compare.result">
      <CompareResults :key="compare.result.fingerprint" :result="compare.result" />
      <MethodCard
        :result="compare.result"
        :command="reproduceCommand(plan.project, compare.result, file.fileName ?? undefined)"
      />
    </template>
  </StudyPage>
</template>
