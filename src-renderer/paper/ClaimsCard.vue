<script setup lang="ts">
import { Check, CircleHelp, X } from '@lucide/vue';
import { computed } from 'vue';
import { CLAIM_WORDS, claimsHeadline, paperClaims } from '#shared/presentation/study/claims';
import { paperCase } from '#shared/study/paper';
import type { SweepResult } from '#shared/study/result';
import { caseLabel } from '#shared/presentation/study/slices';
import ResultCard from '../study/ResultCard.vue';

const TONES = { holds: 'good', partly: 'warn', fails: 'bad', unclear: 'muted' };
const MARKS = { holds: Check, fails: X, unclear: CircleHelp };

const props = defineProps<{ result: SweepResult }>();
const claims = computed(() => paperClaims(props.result));
const relays = computed(() => caseLabel(props.result, props.result.cases[paperCase(props.result)]));
</script>

<template>
  <ResultCard
    :title="claimsHeadline(claims)"
    :caption="`Allocators are compared at ${relays}. Differences are paired drop by drop, with 95% intervals.`"
  >
    <ol>
      <li v-for="{ number, claim, outcome, checks } in claims" :key="number" class="claim">
        <div>
          <span class="badge" :class="TONES[outcome]">{{ CLAIM_WORDS[outcome] }}</span>
          <p>{{ number }}. {{ claim }}</p>
        </div>
        <ul>
          <li v-for="check in checks" :key="check.test" class="check">
            <component :is="MARKS[check.outcome]" :class="TONES[check.outcome]" aria-hidden="true" />
            <span class="muted"
              ><span class="visually-hidden">{{ CLAIM_WORDS[check.outcome] }}: </span>{{ check.test }}</span
            >
            <span class="number">{{ check.measured }}</span>
          </li>
        </ul>
      </li>
    </ol>
  </ResultCard>
</template>

<style scoped>
ol,
ul {
  padding: 0;
  list-style: none;
}

.claim {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 2.2fr);
  gap: 1.5rem;
  padding-block: 0.75rem;
  border-top: 1px solid var(--line);
}

.claim:last-child {
  padding-bottom: 0;
}

.badge {
  margin-bottom: 0.25rem;
}

.check {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) minmax(0, 1fr);
  gap: 0.5rem;
  padding-block: 0.125rem;
}

.check > svg {
  margin-top: 0.0625rem;
}
</style>
