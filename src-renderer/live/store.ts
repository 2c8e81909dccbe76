import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export const useLiveStore = defineStore('live', () => ({
  current: shallowRef(false),
  nodeFigures: shallowRef(new Map<string, { budgetUsed: number; utilityPerDb: number; subcarrierShare: number }>()),
  userFigures: shallowRef(new Map<string, { meanRateBps: number; servedShare: number | null }>()),
}));
