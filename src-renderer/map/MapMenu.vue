<script setup lang="ts">
import { shallowRef } from 'vue';
import {
  ContextMenuContent,
  ContextMenuItem,
  ContextMenuPortal,
  ContextMenuRoot,
  ContextMenuSeparator,
  ContextMenuTrigger,
} from 'reka-ui';
import { deferredChoice, type MenuEntry } from '../ui/menu';

const props = defineProps<{ entriesFor: (event: MouseEvent) => MenuEntry[][] }>();
const groups = shallowRef<MenuEntry[][]>([]);
const { choose, runChosen } = deferredChoice();
</script>

<template>
  <ContextMenuRoot :modal="false">
    <ContextMenuTrigger as-child @contextmenu.capture="groups = props.entriesFor($event)"><slot /></ContextMenuTrigger>
    <ContextMenuPortal>
      <ContextMenuContent class="menu" aria-label="Map" @close-auto-focus="runChosen">
        <template v-for="(group, index) in groups" :key="index">
          <ContextMenuSeparator v-if="index > 0" class="menu-separator" />
          <ContextMenuItem
            v-for="entry in group"
            :key="entry.label"
            class="menu-item"
            :disabled="entry.disabled"
            @select="choose(entry)"
          >
            <span class="grow truncate">{{ entry.label }}</span>
            <kbd v-if="entry.shortcut" aria-hidden="true">{{ entry.shortcut }}</kbd>
          </ContextMenuItem>
        </template>
      </ContextMenuContent>
    </ContextMenuPortal>
  </ContextMenuRoot>
</template>
