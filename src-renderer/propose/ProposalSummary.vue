<script setup lang="ts">
import { computed } from 'vue';
import type { ProposalRecord } from '#shared/placement/schema';
import { describeProposal, PROPOSAL_COLUMNS } from '#shared/presentation/placement/words';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import PanelSection from '../ui/PanelSection.vue';

const props = defineProps<{ record: ProposalRecord; outdated: string | null }>();
const plan = useProjectStore();

const words = computed(() => describeProposal(props.record, plan.project.currency));
const good = computed(() => props.record.targetMet ?? props.record.verdict === 'better');
</script>

<template>
  <PanelSection title="Proposal" class="summary" tabindex="-1" data-proposal>
    <p class="muted">{{ words.asked }}</p>
    <CalloutBox v-if="outdated" tone="warning"> {{ outdated }} </CalloutBox>
    <template v-else>
      <CalloutBox :tone="good ? 'success' : 'warning'">{{ words.findings[0] }}</CalloutBox>
      <p v-for="finding in words.findings.slice(1)" :key="finding">{{ finding }}</p>
      <slot />
      <table class="data-table figures">
        <thead>
          <tr>
            <th scope="col">
              <span class="visually-hidden">{{ PROPOSAL_COLUMNS[0] }}</span>
            </th>
            <th scope="col" class="number">{{ PROPOSAL_COLUMNS[1] }}</th>
            <th scope="col" class="number">{{ PROPOSAL_COLUMNS[2] }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[measure, start, proposed, change] in words.rows" :key="measure">
            <th scope="row">{{ measure }}</th>
            <td class="number muted">{{ start }}</td>
            <td class="number">
              <strong>{{ proposed }}</strong>
              <span v-if="change.includes('±')" class="change small muted">{{ change }}</span>
            </td>
          </tr>
        </tbody>
      </table>
      <div v-if="words.shortfalls.length > 0" class="short">
        <h4 class="small muted">Who falls short</h4>
        <ul>
          <li v-for="(line, index) in words.shortfalls" :key="index">{{ line }}</li>
        </ul>
      </div>
      <p class="small muted">{{ words.basis }}</p>
    </template>
  </PanelSection>
</template>

<style scoped>
.summary {
  outline: 0;
  overflow-wrap: anywhere;
}

.short h4 {
  margin: 0 0 0.25rem;
  font-weight: 500;
}

.short ul {
  margin: 0;
  padding-left: 1rem;
  list-style: disc;
}

.summary :deep(.figures :is(th, td)) {
  position: static;
  padding: 0.25rem 0 0.25rem 0.375rem;
  vertical-align: baseline;
  overflow-wrap: normal;
}

.summary :deep(.figures th:first-child) {
  padding-left: 0;
}

.summary :deep(.figures strong) {
  font-weight: 600;
}

.change {
  display: block;
}
</style>
