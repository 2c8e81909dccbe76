import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { DEFAULT_FRESH_DROPS, defaultMaxRelays, defaultSpacingM, lockedRelayCount } from '#shared/placement/defaults';
import type { PlacementRequest, Question, SiteRules, Target } from '#shared/placement/schema';
import { activeRelays } from '#shared/project/scenario';
import { isGuarantee } from '#shared/allocation/utility';
import { useProjectStore } from '../state/project';

/** What is left undefined follows the scenario that is shown. */
interface Choices {
  question: Question;
  sites: SiteRules['sites'];
  relays?: number;
  maxRelays?: number;
  minSpacingM?: number;
  target: Target;
  lowerBaseStation: boolean;
  drops: number;
  seed?: number;
}

const USUAL_RELAYS = 3;

function firstChoices(): Choices {
  return {
    question: 'where',
    sites: 'anywhere',
    target: { guaranteesMet: 0.95 },
    lowerBaseStation: true,
    drops: DEFAULT_FRESH_DROPS,
  };
}

/** The question as it stands in the panel. It lasts until another project is loaded. */
export const useProposeForm = defineStore('propose-form', () => {
  const plan = useProjectStore();
  const choices = ref(firstChoices());
  watch(
    () => plan.loadCount,
    () => (choices.value = firstChoices()),
  );

  const locked = computed(() => lockedRelayCount(plan.scenario));
  const relays = computed(() => {
    const present = activeRelays(plan.scenario).length;
    return choices.value.relays ?? Math.max(present || USUAL_RELAYS, locked.value + 1);
  });
  const maxRelays = computed(() => choices.value.maxRelays ?? defaultMaxRelays(plan.scenario));
  const minSpacingM = computed(() => choices.value.minSpacingM ?? defaultSpacingM(plan.scenario));
  const seed = computed(() => choices.value.seed ?? plan.project.study.seed);

  const hasGuarantees = computed(() => {
    const { classes, fixedUsers, spreadCounts, zones } = plan.cell;
    const guaranteed = new Set(classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id));
    const drawn = [...spreadCounts, ...zones.flatMap((zone) => zone.counts)].filter(({ count }) => count > 0);
    return [...drawn, ...fixedUsers].some(({ classId }) => guaranteed.has(classId));
  });

  const target = computed<Target>(() => {
    const { guaranteesMet, ...others } = choices.value.target;
    const given = { ...(hasGuarantees.value && { guaranteesMet }), ...others };
    return Object.fromEntries(Object.entries(given).filter(([, least]) => least !== undefined));
  });

  const request = computed<PlacementRequest>(() => {
    const { question, sites, lowerBaseStation } = choices.value;
    if (question === 'power') return { question, lowerBaseStation, target: target.value };
    const rules = { sites, minSpacingM: minSpacingM.value };
    return question === 'where'
      ? { question, relays: relays.value, ...rules }
      : { question, maxRelays: maxRelays.value, target: target.value, ...rules };
  });

  return { choices, locked, relays, maxRelays, minSpacingM, seed, hasGuarantees, target, request };
});
