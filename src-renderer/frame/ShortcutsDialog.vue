<script setup lang="ts">
import { shallowRef } from 'vue';
import { COMMANDS, MENUS } from '#shared/host/commands';
import { onCommand } from '../state/commands';
import AppDialog from '../ui/AppDialog.vue';
import { shortcutText } from '../ui/shortcut';

const fromMenus = MENUS.map(({ label, groups }) => ({
  label,
  keys: groups
    .flat()
    .flatMap((id) => (shortcutText(id) ? [[COMMANDS[id].label.replace('…', ''), shortcutText(id)]] : [])),
}));

const SECTIONS = [
  ...fromMenus,
  {
    label: 'On the Map',
    keys: [
      ['Add to the Selection', 'Shift+Click'],
      ['Box Select', 'Shift+Drag'],
      ['Move Without Snapping', 'Alt+Drag'],
      ['Nudge, or Pan', 'Arrows'],
      ['Click at the Centre', 'Enter'],
      ['Zoom', '+ or −'],
      ['Cancel or Deselect', 'Esc'],
    ],
  },
  {
    label: 'In a Field',
    keys: [
      ['Step the Value', '↑ or ↓'],
      ['Apply', 'Enter'],
      ['Put It Back', 'Esc'],
    ],
  },
];

const open = shallowRef(false);
onCommand('help.shortcuts', () => (open.value = true));
</script>

<template>
  <AppDialog v-model:open="open" title="Keyboard shortcuts" :width-rem="60">
    <div class="columns" tabindex="0" role="group" aria-label="Shortcuts">
      <div v-for="{ label, keys } in SECTIONS" :key="label" class="group">
        <h3>{{ label }}</h3>
        <dl>
          <template v-for="[action, key] in keys" :key="action">
            <dt>{{ action }}</dt>
            <dd>
              <kbd>{{ key }}</kbd>
            </dd>
          </template>
        </dl>
      </div>
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  columns: 3;
  column-gap: 2.5rem;
  outline: 0;
}

.group {
  padding-bottom: 0.875rem;
  break-inside: avoid;
}

dl {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 0.25rem 0.75rem;
  margin-top: 0.375rem;
}

dd {
  text-align: right;
}

kbd {
  padding: 0.0625rem 0.375rem;
  border: 1px solid var(--line);
  border-radius: 0.25rem;
  background: var(--surface-sunken);
}
</style>
