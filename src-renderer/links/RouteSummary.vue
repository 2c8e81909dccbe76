<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed, formatPercent, formatRate } from '#shared/presentation/format';
import { CHANCE_NOTE, formatChance, OUTCOME_LABELS } from '#shared/presentation/service/words';
import { DEFAULTS } from '#shared/project/defaults';
import { surveyedLossSchema } from '#shared/project/items';
import { pinLoss } from '#shared/project/surveys';
import type { HopBudget, RouteBudget } from '#worker/links/route-budget';
import { calibrationWarnings } from '#worker/radio/warnings';
import { useProjectStore } from '../state/project';
import NumberField from '../ui/NumberField.vue';

const STATUSES = {
  yes: { label: 'Signal meets its plan', tone: 'good' },
  survey: { label: OUTCOME_LABELS.survey, tone: 'warn' },
  no: { label: 'Signal short of its plan', tone: 'bad' },
};

const props = defineProps<{ budget: RouteBudget; hop: HopBudget }>();
const plan = useProjectStore();

const limit = computed(() => {
  const { server, hops, limitingHop, capped, service } = props.budget;
  if (limitingHop === 'direct' && !plan.cell.radio.allowDirect)
    return 'The direct route is off in this scenario, so this link carries nothing.';
  if (service?.marginDb === -Infinity) return 'This route cannot carry the plan, however strong the signal.';
  if (capped && !service) return 'The highest modulation is the limit.';
  if (limitingHop === 'direct' || service?.status === 'yes') return '';
  if (hops.length === 1) return 'No user of the relay gets more.';
  return limitingHop === 'backhaul'
    ? `Hop 1, from ${hops[0].link.from.name} to ${server.name}, is the limit.`
    : `Hop 2, from ${server.name} to the user, is the limit.`;
});

const air = computed(() => {
  const { downlinkShare = DEFAULTS.downlinkShare, layers = DEFAULTS.layers } = plan.cell.radio;
  const parts = [layers > 1 && `${layers} layers`, downlinkShare < 1 && `TDD ${formatPercent(downlinkShare)}`];
  return parts.some(Boolean) ? ['Alone', ...parts.filter(Boolean)].join(', ') : 'Alone, with the whole band';
});

const second = computed(() => {
  const { upBps, sinrDb } = props.budget;
  return upBps === null ? `SINR ${formatFixed(sinrDb, 1)} dB` : `${formatRate(upBps)} up`;
});

const service = computed(() => {
  if (!props.budget.service) return null;
  const { status, marginDb, chance, neededHeightM } = props.budget.service;
  const margin =
    marginDb > -Infinity ? `: margin ${formatFixed(marginDb, 1)}\u00a0dB, chance ${formatChance(chance)}` : '';
  const { upMarginDb, downMarginDb } = props.hop;
  const uplink = status !== 'yes' && Number(upMarginDb) < Number(downMarginDb) ? ' The upload is the weaker way.' : '';
  const mast = neededHeightM === null ? '' : ` Sure with its antenna at ${neededHeightM}\u00a0m.`;
  return { ...STATUSES[status], figures: `${margin}.${uplink}${mast}` };
});

const unmeasured = computed(() => {
  const { link, distanceM, surveyed } = props.hop;
  return surveyed ? '' : calibrationWarnings(plan.cell, link.kind, [distanceM]).join(' ');
});

const canBeSurveyed = computed(() =>
  [plan.cell.relays, plan.cell.fixedUsers].some((items) => items.some(({ id }) => id === props.hop.link.to.id)),
);

function pin(lossDb: number | null): void {
  const { from, to } = props.hop.link;
  plan.edit(`${lossDb === null ? 'Unpin' : 'Pin'} the loss to ${to.name}`, (_project, scenario) =>
    pinLoss(scenario, from, to.id, lossDb),
  );
}
</script>

<template>
  <div class="summary number">
    <div class="lines" tabindex="0" role="group" aria-label="Summary">
      <p title="For one user with the whole band, with no shadowing or fading">
        <strong class="rate">{{ formatRate(budget.downBps) }}</strong>
        <span class="muted fine">{{ second }}</span>
      </p>
      <p class="muted fine air">{{ air }}</p>
      <p v-if="service" :title="CHANCE_NOTE">
        <strong :class="service.tone">{{ service.label }}</strong>{{ service.figures }}
      </p>
      <p v-if="limit">{{ limit }}</p>
      <p v-if="hop.offBeamDb >= 3">{{ formatFixed(hop.offBeamDb, 1) }} dB is lost off the beam.</p>
      <p v-if="hop.interferer">
        Other cells cost {{ formatFixed(hop.neighboursDb, 1) }} dB, most of all {{ hop.interferer.name }}.
      </p>
      <p v-if="unmeasured" class="warn" :title="unmeasured">The calibration may not hold here.</p>
    </div>
    <div v-if="canBeSurveyed" class="survey row">
      <button v-if="hop.surveyed" class="link" aria-label="Unpin the surveyed loss" @click="pin(null)">Unpin</button>
      <span class="grow" :class="hop.surveyed ? 'pinned' : 'muted'" aria-hidden="true">{{
        hop.surveyed ? 'Surveyed' : 'Surveyed loss'
      }}</span>
      <NumberField
        :key="`${hop.link.from.id} ${hop.link.to.id}`"
        label="Surveyed loss"
        hide-label
        title="A measured path loss, which then replaces the model’s on this link"
        unit="dB"
        optional
        :range="surveyedLossSchema.shape.lossDb"
        :model-value="hop.surveyed ? hop.pathLossDb : null"
        placeholder="None"
        @update:model-value="pin"
        @clear="pin(null)"
      />
    </div>
  </div>
</template>

<style scoped>
.summary,
.lines {
  display: flex;
  flex-direction: column;
  gap: 0.25rem;
  min-height: 0;
}

.lines {
  flex: 1;
  overflow: hidden auto;
  line-height: 1.3;
  overflow-wrap: anywhere;
}

.rate {
  margin-right: 0.375rem;
  font-size: 0.875rem;
}

.fine {
  font-size: 0.6875rem;
  white-space: nowrap;
}

.air {
  margin-top: -0.25rem;
}

.survey {
  gap: 0.375rem;
  white-space: nowrap;
}

.survey > :last-child {
  flex: 0 0 4.75rem;
}

.survey .grow {
  order: -1;
}

.pinned {
  color: var(--accent);
  font-weight: 600;
}
</style>
