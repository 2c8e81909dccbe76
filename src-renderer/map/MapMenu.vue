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
import MenuItems from '../ui/MenuItems.vue';

const props = defineProps<{ entriesFor: (event: MouseEvent) => MenuEntry[][] }>();
const groups = shallowRef<MenuEntry[][]>([]);
const { choose, runChosen } = deferredChoice();
</script>

<template>
  <ContextMenuRoot :modal="false">
    <ContextMenuTrigger as-child @contextmenu.capture="groups = props.entriesFor($event)"><slot /></ContextMenuTrigger>
    <ContextMenuPortal>
      <ContextMenuContent class="menu" aria-label="Map" @close-auto-focus="runChosen">
        <MenuItems :groups :item="ContextMenuItem" :separator="ContextMenuSeparator" @choose="choose" />
      </ContextMenuContent>
    </ContextMenuPortal>
  </ContextMenuRoot>
</template>
