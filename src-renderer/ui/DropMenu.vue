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

/** The entries are asked for only while the menu is open. */
defineProps<{ entries: () => MenuEntry[][]; align?: 'start' | 'end' }>();

const { choose, runChosen } = deferredChoice();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :align="align ?? 'start'" :side-offset="4" @close-auto-focus="runChosen">
        <template v-for="(group, index) in entries()" :key="index">
          <DropdownMenuSeparator v-if="index > 0" class="menu-separator" />
          <DropdownMenuItem
            v-for="entry in group"
            :key="entry.label"
            class="menu-item"
            :disabled="entry.disabled"
            @select="choose(entry)"
          >
            <component :is="entry.icon" v-if="entry.icon" class="muted" aria-hidden="true" />
            <span class="grow truncate">{{ entry.label }}</span>
            <kbd v-if="entry.shortcut" aria-hidden="true">{{ entry.shortcut }}</kbd>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
