<script setup lang="ts">
import { Ban, Lock, LockOpen, Power, PowerOff } from '@lucide/vue';
import { computed } from 'vue';
import { noBuildAreaAt, positionOf } from '#shared/project/plan-items';
import { changeItems, setLocked } from '../inspector/item-edits';
import { useProjectStore } from '../state/project';
import IconButton from '../ui/IconButton.vue';
import ItemIcon from './ItemIcon.vue';
import type { Row } from './rows';

const props = defineProps<
  Omit<Row, 'key' | 'items'> & {
    rowKey: string;
    item: Row['items'][0];
    selected: boolean;
    tabStop: boolean;
    colour?: string;
  }
>();
const plan = useProjectStore();

const off = computed(() => 'enabled' in props.item && !props.item.enabled);
const noBuildAreas = computed(() => plan.project.noBuildAreas);
const forbiddenBy = computed(() => {
  const isSite = ['base-station', 'relay', 'candidate'].includes(props.kind) && !props.isSector;
  return isSite ? noBuildAreaAt({ noBuildAreas: noBuildAreas.value }, positionOf(props.item))?.name : undefined;
});
</script>

<template>
  <div class="contents-row" :class="{ chosen: selected, sector: isSector }">
    <button
      class="contents-pick"
      :data-item="rowKey"
      :aria-pressed="selected"
      :tabindex="tabStop ? 0 : -1"
      :title="forbiddenBy ? `${name}, in the no-build area “${forbiddenBy}”` : name"
    >
      <ItemIcon v-if="!isSector" :kind :style="{ color: colour }" />
      <span class="grow truncate" :class="{ muted: off }">{{ name }}</span>
      <span v-if="forbiddenBy" class="row bad" role="img" aria-label="in a no-build area">
        <Ban class="padlock" aria-hidden="true" />
      </span>
      <span class="detail small muted number">{{ detail }}</span>
      <Lock
        v-if="item.locked && !isSector"
        class="detail padlock muted"
        role="img"
        aria-hidden="false"
        aria-label="Locked"
      />
    </button>
    <!-- Shortcuts do the same for the keyboard, so these stay out of the tab order. -->
    <span v-if="!isSector" class="tools">
      <IconButton
        v-if="'enabled' in item"
        tabindex="-1"
        :icon="off ? PowerOff : Power"
        :label="`Switch ${off ? 'on' : 'off'} ${name}`"
        @click="changeItems(off ? 'Switch on' : 'Switch off', [item], { enabled: off })"
      />
      <IconButton
        tabindex="-1"
        :icon="item.locked ? Lock : LockOpen"
        :label="`${item.locked ? 'Unlock' : 'Lock'} ${name}`"
        @click="setLocked([item], !item.locked)"
      />
    </span>
  </div>
</template>

<style scoped>
.tools,
.contents-row:hover:not(.sector) .detail {
  display: none;
}

.contents-row:hover .tools {
  display: flex;
}

.sector {
  margin-left: 1.5rem;
}

.detail {
  white-space: nowrap;
}

svg.padlock {
  width: 0.75rem;
  height: 0.75rem;
}
</style>
