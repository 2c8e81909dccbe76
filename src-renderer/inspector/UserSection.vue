<script setup lang="ts">
import { computed } from 'vue';
import { formatPercent, formatRate } from '#shared/presentation/format';
import type { FixedUser } from '#shared/project/items';
import { useLiveStore } from '../live/store';
import HomeService from '../service/HomeService.vue';
import { useProjectStore } from '../state/project';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import ClassField from './ClassField.vue';
import { FIELDS, sharedValue } from './fields';
import { changeItems } from './item-edits';
import LiveFigures from './LiveFigures.vue';
import SettingFields from './SettingFields.vue';

const props = defineProps<{ users: FixedUser[] }>();
const live = useLiveStore();
const plan = useProjectStore();
const hasPlan = computed(() => plan.cell.classes.some((each) => each.id === props.users[0].classId && each.plan));
const figures = computed(() => live.userFigures.get(props.users[0].id));
</script>

<template>
  <PanelSection title="Service">
    <div class="fields">
      <ClassField
        :model-value="sharedValue(users, (user) => user.classId)"
        @update:model-value="changeItems('Change class', users, { classId: $event })"
      />
      <SettingFields
        :keys="['heightM']"
        :targets="users"
        @change="(label, values) => changeItems(label, users, values)"
      />
      <NumberField
        v-bind="FIELDS.antennaGainDbi"
        optional
        :placeholder="users.some((user) => user.antennaGainDbi !== undefined) ? 'Mixed' : 'Its class’s'"
        :model-value="sharedValue(users, (user) => user.antennaGainDbi) ?? null"
        @update:model-value="changeItems('Change antenna gain', users, { antennaGainDbi: $event })"
        @clear="changeItems('Change antenna gain', users, { antennaGainDbi: undefined })"
      />
    </div>
    <HomeService v-if="users.length === 1" :home="users[0]" />
    <LiveFigures v-if="users.length === 1 && !hasPlan" :ready="figures !== undefined">
      <dl v-if="figures">
        <dt>Rate</dt>
        <dd>{{ formatRate(figures.meanRateBps) }}</dd>
        <template v-if="figures.servedShare !== null">
          <dt>Guarantee met</dt>
          <dd :class="figures.servedShare < 1 ? 'bad' : 'good'">{{ formatPercent(figures.servedShare) }} of drops</dd>
        </template>
      </dl>
    </LiveFigures>
  </PanelSection>
</template>
