<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import { computed } from 'vue';
import { messageOf } from '#shared/errors';
import { reproduceCommand } from '#shared/presentation/study/command';
import { SWEEP_KINDS } from '#shared/study/result';
import { parseSweepValues, SWEEP_QUANTITIES } from '#shared/study/sweep';
import { useDocumentStore } from '../document/store';
import { useProjectStore } from '../state/project';
import AllocatorPicker from '../study/AllocatorPicker.vue';
import EvidenceSection from '../study/EvidenceSection.vue';
import MethodCard from '../study/MethodCard.vue';
import StudyPage from '../study/StudyPage.vue';
import EmptyState from '../ui/EmptyState.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import SavedSweeps from './SavedSweeps.vue';
import { useSweepStore } from './store';
import SweepResults from './SweepResults.vue';

const KINDS = SWEEP_KINDS.map((value) => ({ value, label: SWEEP_QUANTITIES[value].label }));

const plan = useProjectStore();
const sweep = useSweepStore();
const file = useDocumentStore();
const quantity = computed(() => SWEEP_QUANTITIES[sweep.form.vary]);
const scenarios = computed(() => plan.project.scenarios.map(({ id, name }) => ({ value: id, label: name })));

function valuesFault(text: string): string | null {
  try {
    parseSweepValues(sweep.form.vary, text);
    return null;
  } catch (error) {
    return `Not taken: ${messageOf(error)}.`;
  }
}
</script>

<template>
  <StudyPage
    title="Sweep"
    run-label="Run the sweep"
    :study="sweep"
    :result="sweep.result"
    :outdated="sweep.outdated"
    :obstacle="sweep.obstacle"
  >
    <template #settings>
      <PanelSection title="What to vary">
        <SelectField
          label="Scenario"
          :options="scenarios"
          :disabled="sweep.running"
          :model-value="sweep.form.scenarioId"
          @update:model-value="sweep.show($event, sweep.form.vary)"
        />
        <SelectField
          label="Quantity"
          :options="KINDS"
          :disabled="sweep.running"
          :model-value="sweep.form.vary"
          @update:model-value="sweep.show(sweep.form.scenarioId, $event)"
        />
        <TextField
          :label="quantity.unit ? `Values (${quantity.unit})` : 'Values'"
          :hint="quantity.help"
          :check="valuesFault"
          :model-value="sweep.form.values.join(', ')"
          @update:model-value="sweep.change({ values: parseSweepValues(sweep.form.vary, $event) })"
        />
      </PanelSection>
      <SavedSweeps v-if="sweep.saved.length > 0" />
      <EvidenceSection :settings="sweep.form" @change="sweep.change" />
      <AllocatorPicker
        :model-value="sweep.form.allocators"
        @update:model-value="sweep.change({ allocators: $event })"
      />
    </template>
    <template #empty="{ run }">
      <EmptyState
        :icon="ChartLine"
        title="Find where more stops paying"
        :text="`Vary ${quantity.noun} while all else, the drops included, stays the same. The plan itself is not changed.`"
      >
        <button class="button primary" :disabled="!!sweep.obstacle" @click="run">Sweep now</button>
      </EmptyState>
    </template>
    <template v-if="sweep.result">
      <SweepResults :key="sweep.result.fingerprint" :result="sweep.result" />
      <MethodCard
        :result="sweep.result"
        :command="reproduceCommand(plan.project, sweep.result, file.fileName ?? undefined)"
      />
    </template>
  </StudyPage>
</template>
