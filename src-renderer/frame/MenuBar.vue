<script setup lang="ts">
import { MENUS } from '#shared/host/commands';
import DropMenu from '../ui/DropMenu.vue';
import { commandEntry } from '../ui/menu';
</script>

<template>
  <div class="menus">
    <DropMenu
      v-for="menu in MENUS"
      :key="menu.label"
      :entries="() => menu.groups.map((group) => group.map(commandEntry))"
    >
      <button class="button quiet">{{ menu.label }}</button>
    </DropMenu>
  </div>
</template>

<style scoped>
.menus {
  display: flex;
  padding-right: 0.375rem;
  border-right: 1px solid var(--line);
}

.menus .button {
  padding: 0 0.4375rem;
  font-weight: 400;
}
</style>
