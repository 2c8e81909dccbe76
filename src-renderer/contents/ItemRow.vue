<script setup lang="ts">
import { Lock, LockOpen, Power, PowerOff } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import type { Item, ItemKind } from '#shared/project/plan-items';
import { totalCount } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { changeItems } from '../inspector/item-edits';
import IconButton from '../ui/IconButton.vue';
import ItemIcon from './ItemIcon.vue';

const props = defineProps<{ kind: ItemKind; item: Item; selected: boolean; tabStop: boolean; colour?: string }>();

const off = computed(() => 'enabled' in props.item && !props.item.enabled);

const detail = computed(() => {
  const { item } = props;
  if (off.value) return 'Off';
  if ('powerDbm' in item) return `${roundTo(item.powerDbm, 1)} dBm`;
  return 'counts' in item ? countOf(totalCount(item.counts), 'user') : '';
});
</script>

<template>
  <div class="contents-row" :class="{ chosen: selected }">
    <button
      class="contents-pick"
      :data-item="item.id"
      :aria-pressed="selected"
      :tabindex="tabStop ? 0 : -1"
      :title="item.name"
    >
      <ItemIcon :kind :style="{ color: colour }" />
      <span class="grow truncate" :class="{ muted: off }">{{ item.name }}</span>
      <span class="detail small muted number">{{ detail }}</span>
      <Lock v-if="item.locked" class="detail padlock muted" role="img" aria-hidden="false" aria-label="Locked" />
    </button>
    <!-- Shortcuts do the same for the keyboard, so these stay out of the tab order. -->
    <span class="tools">
      <IconButton
        v-if="'enabled' in item"
        tabindex="-1"
        :icon="off ? PowerOff : Power"
        :label="`Switch ${off ? 'on' : 'off'} ${item.name}`"
        @click="changeItems(off ? 'Switch on' : 'Switch off', [item], { enabled: off })"
      />
      <IconButton
        tabindex="-1"
        :icon="item.locked ? Lock : LockOpen"
        :label="`${item.locked ? 'Unlock' : 'Lock'} ${item.name}`"
        @click="changeItems(item.locked ? 'Unlock' : 'Lock', [item], { locked: !item.locked })"
      />
    </span>
  </div>
</template>

<style scoped>
.tools,
.contents-row:hover .detail {
  display: none;
}

.contents-row:hover .tools {
  display: flex;
}

.detail {
  white-space: nowrap;
}

svg.padlock {
  width: 0.75rem;
  height: 0.75rem;
}
</style>
