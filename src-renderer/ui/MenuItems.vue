<script setup lang="ts">
import type { Component } from 'vue';
import type { MenuEntry } from './menu';

/** Each kind of menu has components of its own for its items and separators. */
defineProps<{ groups: MenuEntry[][]; item: Component; separator: Component }>();
const emit = defineEmits<{ choose: [entry: MenuEntry] }>();
</script>

<template>
  <template v-for="(group, index) in groups" :key="index">
    <component :is="separator" v-if="index > 0" class="menu-separator" />
    <component
      :is="item"
      v-for="entry in group"
      :key="entry.label"
      class="menu-item"
      :disabled="entry.disabled"
      @select="emit('choose', entry)"
    >
      <component :is="entry.icon" v-if="entry.icon" class="muted" aria-hidden="true" />
      <span class="grow truncate">{{ entry.label }}</span>
      <kbd v-if="entry.shortcut" aria-hidden="true">{{ entry.shortcut }}</kbd>
    </component>
  </template>
</template>
