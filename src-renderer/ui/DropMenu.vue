<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { deferredChoice, type MenuEntry } from './menu';
import MenuItems from './MenuItems.vue';

/** The entries are asked for only while the menu is open. */
defineProps<{ entries: () => MenuEntry[][]; align?: 'start' | 'end' }>();

const { choose, runChosen } = deferredChoice();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :align="align ?? 'start'" :side-offset="4" @close-auto-focus="runChosen">
        <MenuItems :groups="entries()" :item="DropdownMenuItem" :separator="DropdownMenuSeparator" @choose="choose" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
