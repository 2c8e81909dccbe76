<script setup lang="ts">
import { X } from '@lucide/vue';
import {
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui';
import IconButton from './IconButton.vue';

withDefaults(defineProps<{ title: string; description?: string; widthRem?: number }>(), { widthRem: 28 });
const open = defineModel<boolean>('open', { required: true });

function focusPreferred(event: Event): void {
  const preferred = (event.target as HTMLElement).querySelector<HTMLElement>('[data-autofocus]');
  if (!preferred) return;
  event.preventDefault();
  (preferred.querySelector('input') ?? preferred).focus();
}
</script>

<template>
  <DialogRoot v-model:open="open">
    <DialogPortal>
      <DialogOverlay class="dialog-scrim" />
      <DialogContent
        class="dialog"
        :style="{ width: `${widthRem}rem` }"
        v-bind="description ? {} : { 'aria-describedby': undefined }"
        @open-auto-focus="focusPreferred"
      >
        <div class="dialog-head">
          <DialogTitle>{{ title }}</DialogTitle>
          <DialogDescription v-if="description" class="muted">{{ description }}</DialogDescription>
        </div>
        <div v-if="$slots.default" class="dialog-body stack"><slot /></div>
        <div v-if="$slots.actions" class="dialog-actions row"><slot name="actions" /></div>
        <DialogClose as-child><IconButton class="dialog-close" :icon="X" label="Close" /></DialogClose>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-scrim {
  position: fixed;
  inset: 0;
  z-index: 50;
  background: var(--scrim);
}

.dialog {
  position: fixed;
  inset: 0;
  z-index: 50;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 2rem);
  height: fit-content;
  max-height: calc(100vh - 2rem);
  margin: auto;
  border-radius: var(--radius-large);
  outline: 0;
  background: var(--surface);
  box-shadow: var(--shadow-high);
}

.dialog-head {
  display: grid;
  gap: 0.25rem;
  padding: 1.125rem 3rem 0.75rem 1.25rem;
  overflow-wrap: anywhere;
}

.dialog-body {
  min-height: 0;
  padding: 0.25rem 1.25rem 1.25rem;
  overflow: auto;
}

.dialog-actions {
  justify-content: flex-end;
  padding: 0.75rem 1.25rem;
  border-top: 1px solid var(--line);
}

.dialog-close {
  position: absolute;
  top: 0.875rem;
  right: 0.75rem;
}
</style>
