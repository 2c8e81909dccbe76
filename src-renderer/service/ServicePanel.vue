<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatInteger } from '#shared/presentation/format';
import { homesText, REASONS, surveyText } from '#shared/presentation/service/words';
import { hasSubscribers } from '#shared/project/scenario';
import { classOf } from '#worker/radio/users';
import { useImportStore } from '../exchange/store';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CalloutBox from '../ui/CalloutBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import AddressCheck from './AddressCheck.vue';
import BusyHourSection from './BusyHourSection.vue';
import LoadSection from './LoadSection.vue';
import { markOf, OUTCOMES } from './marks';
import OutcomeMark from './OutcomeMark.vue';
import { useServiceStore } from './store';

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const importing = useImportStore();
const service = useServiceStore();
const summary = computed(() => (service.summary?.homes ? service.summary : null));

/** The map colours the download, so these homes stand on good colours and are still not served. */
const shortOfUpload = computed(() => {
  const { cell, usersById } = service;
  const lacking = cell?.fixedUsers.filter(({ id, classId }) => {
    const [user, { plan: sold }] = [usersById.get(id), classOf(cell, classId)];
    return sold && user?.status === 'no' && user.downBps >= sold.downBps && user.upBps < sold.upBps;
  });
  return lacking?.length ?? 0;
});
</script>

<template>
  <PanelSection v-if="plan.cell.fixedUsers.length === 0">
    <h2>No homes yet</h2>
    <p class="muted">Bring a spreadsheet or a map file of your homes, to see which of them can be served.</p>
    <div class="row">
      <button class="button primary" @click="importing.pickListOf('user')">Import homes…</button>
      <button class="button" @click="runCommand('tool.user')">Place one</button>
    </div>
  </PanelSection>
  <PanelSection v-else-if="service.fault">
    <CalloutBox tone="warning">{{ service.fault }}</CalloutBox>
  </PanelSection>
  <PanelSection v-else-if="summary" role="group" aria-label="Homes served" :aria-busy="!service.current">
    <div>
      <h2 class="headline number">{{ homesText(summary) }}</h2>
      <p class="muted">can be served{{ summary.served > 0 ? `; ${surveyText(summary)}` : '' }}</p>
    </div>
    <div class="shares" aria-hidden="true">
      <span
        v-for="outcome in OUTCOMES.filter((each) => summary?.outcomes[each])"
        :key="outcome"
        :style="{ flexGrow: summary.outcomes[outcome], background: markOf(outcome).colour }"
      />
    </div>
    <div v-if="summary.failures.length > 0">
      <button
        v-for="{ reason, users, fixedByMast } in summary.failures"
        :key="reason"
        class="failure row small"
        :title="`${REASONS[reason].label}: ${REASONS[reason].cause}. Click to list them.`"
        @click="service.show(reason)"
      >
        <OutcomeMark :outcome="reason === 'cell-full' ? 'full' : 'no'" />
        {{ REASONS[reason].label }}
        <span class="grow truncate muted">
          {{ fixedByMast > 0 ? `(${formatInteger(fixedByMast)} fixed by a taller mast)` : '' }}
        </span>
        <strong class="number">{{ formatInteger(users.length) }}</strong>
      </button>
    </div>
    <p v-if="shortOfUpload > 0" class="small muted">
      At {{ countOf(shortOfUpload, 'home') }} without service, the download that the map colours is fast enough, but the
      upload is not.
    </p>
    <button v-if="summary.failures.length > 0" class="button primary" @click="runCommand('view.propose')">
      Find relays for the rest
    </button>
    <button v-if="!service.open" class="button" @click="service.show()">List the homes</button>
  </PanelSection>
  <PanelSection v-else-if="!service.summary"><p class="muted">Working out who can be served…</p></PanelSection>

  <PanelSection v-if="plan.cell.fixedUsers.length > 0 && !hasSubscribers(plan.cell)">
    <p class="muted">No fixed user has a plan. Give their class its speeds and contention, and each gets an answer.</p>
    <button class="button" @click="workspace.showSettings('classes')">Go to the classes</button>
  </PanelSection>
  <AddressCheck />
  <LoadSection v-if="summary" :summary />
  <BusyHourSection v-if="summary && hasSubscribers(plan.cell)" />
</template>

<style scoped>
.headline {
  font-size: var(--text-title);
}

.shares {
  display: flex;
  gap: 2px;
  height: 0.5rem;
  overflow: hidden;
  border-radius: 0.25rem;
}

.shares span {
  min-width: 3px;
}

.failure {
  width: calc(100% + 0.75rem);
  height: 1.5rem;
  gap: 0.375rem;
  margin-inline: -0.375rem;
  padding: 0 0.375rem;
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: left;
  white-space: nowrap;
  cursor: pointer;
}

.failure:hover {
  background: var(--surface-hover);
}
</style>
