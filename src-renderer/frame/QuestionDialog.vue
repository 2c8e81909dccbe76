<script setup lang="ts">
import { openQuestion as question } from '../state/question';
import AppDialog from '../ui/AppDialog.vue';
</script>

<template>
  <AppDialog
    v-if="question"
    :key="question.title"
    open
    :title="question.title"
    :description="question.text"
    @update:open="question.settle(null)"
  >
    <template #actions>
      <button
        v-for="(choice, index) in question.choices"
        :key="choice.answer"
        class="button"
        :class="{ danger: choice.danger, primary: !choice.danger && index === question.choices.length - 1 }"
        :data-autofocus="index === question.choices.length - 1 || undefined"
        @click="question.settle(choice.answer)"
      >
        {{ choice.label }}
      </button>
    </template>
  </AppDialog>
</template>
