<script setup lang="ts">
import { computed } from 'vue';
import { isSameSite } from '#shared/geo/plane';
import { newRelays, uniqueName } from '#shared/project/create';
import type { Candidate } from '#shared/project/items';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import PanelSection from '../ui/PanelSection.vue';
import { changeItems } from './item-edits';
import SettingFields from './SettingFields.vue';

const props = defineProps<{ sites: Candidate[] }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();

const vacant = computed(() =>
  props.sites.filter((site) => plan.scenario.relays.every((relay) => !isSameSite(relay, site))),
);

function build(): void {
  const sites = vacant.value;
  const relays = newRelays(plan.scenario, sites).map((relay, index) => {
    const { name, heightM, cost } = sites[index];
    return { ...relay, name: uniqueName(name, plan.scenario.relays), heightM, cost };
  });
  if (plan.edit('Build on candidate sites', (_, scenario) => (scenario.relays = scenario.relays.concat(relays)))) {
    workspace.select(relays.map(({ id }) => id));
  }
}
</script>

<template>
  <PanelSection title="Site">
    <div class="fields">
      <SettingFields
        :keys="['heightM', 'cost']"
        :targets="sites"
        @change="(label, values) => changeItems(label, sites, values)"
      />
    </div>
    <button class="button" :disabled="vacant.length === 0" @click="build">
      {{ sites.length === 1 ? 'Put a relay here' : 'Put a relay on each' }}
    </button>
    <p class="small muted">Candidate sites are shared by all scenarios. Propose can choose among them.</p>
  </PanelSection>
</template>
