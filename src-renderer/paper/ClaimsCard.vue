<script setup lang="ts">
import { Check, CircleHelp, X } from '@lucide/vue';
import { computed } from 'vue';
import {
  CLAIM_TONES,
  CLAIM_WORDS,
  claimsBasis,
  claimsHeadline,
  judgedClaims,
  verdictText,
} from '#shared/presentation/study/claims';
import type { SweepResult } from '#shared/study/result';
import ResultCard from '../study/ResultCard.vue';

const MARKS = { holds: Check, fails: X, unclear: CircleHelp };

const props = defineProps<{ result: SweepResult }>();
const claims = computed(() => judgedClaims(props.result));
</script>

<template>
  <ResultCard :title="claimsHeadline(claims)" :caption="claimsBasis(result)">
    <ol>
      <li v-for="{ number, claim, verdicts, checks } in claims" :key="number" class="claim">
        <div>
          <p>{{ number }}. {{ claim }}</p>
          <p v-for="(verdict, index) in verdicts" :key="index">
            <span class="badge" :class="CLAIM_TONES[verdict.outcome]">{{ verdictText(verdict) }}</span>
          </p>
        </div>
        <ul>
          <li v-for="check in checks" :key="check.test" class="check">
            <component :is="MARKS[check.outcome]" :class="CLAIM_TONES[check.outcome]" aria-hidden="true" />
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
  grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
  gap: 1.5rem;
  padding-block: 0.75rem;
  border-top: 1px solid var(--line);
}

.claim:last-child {
  padding-bottom: 0;
}

.badge {
  margin-top: 0.25rem;
}

.check {
  display: grid;
  grid-template-columns: auto minmax(0, 1.25fr) minmax(0, 1fr);
  gap: 0.5rem;
  padding-block: 0.125rem;
}

.check > svg {
  margin-top: 0.0625rem;
}
</style>
