<script setup lang="ts">
import { Ban, Diamond, RadioTower, Square, Trees, Triangle, Users } from '@lucide/vue';
import type { Component } from 'vue';
import type { ItemKind } from '#shared/project/plan-items';

const ICONS: Record<ItemKind, Component> = {
  'base-station': RadioTower,
  relay: Triangle,
  user: Square,
  zone: Users,
  candidate: Diamond,
  'no-build': Ban,
  cover: Trees,
};

defineProps<{ kind: ItemKind }>();
</script>

<template>
  <component :is="ICONS[kind]" class="muted" aria-hidden="true" />
</template>
