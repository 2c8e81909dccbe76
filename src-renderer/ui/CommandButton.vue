<script setup lang="ts">
import type { Component } from 'vue';
import { COMMANDS, type CommandId } from '#shared/host/commands';
import { commandEnabled, runCommand } from '../state/commands';
import IconButton from './IconButton.vue';
import { shortcutText } from './shortcut';

withDefaults(defineProps<{ command: CommandId; icon: Component; label?: string; pressed?: boolean }>(), {
  pressed: undefined,
});
</script>

<template>
  <IconButton
    :icon
    :pressed
    :label="label ?? COMMANDS[command].label"
    :shortcut="shortcutText(command)"
    :disabled="!commandEnabled(command)"
    @click="runCommand(command)"
  />
</template>
