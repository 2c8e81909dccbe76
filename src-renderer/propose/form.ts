import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { isGuarantee } from '#shared/allocation/utility';
import { defaultFreshDrops, defaultMaxRelays, defaultSpacingM, lockedRelayCount } from '#shared/placement/defaults';
import type { PlacementRequest, Question, SiteRules, Target } from '#shared/placement/schema';
import { activeRelays, hasSubscribers } from '#shared/project/scenario';
import { canReaim } from '#worker/placement/homes/reaim';
import { homesOf } from '#worker/placement/homes/table';
import { useProjectStore } from '../state/project';

/** What is left undefined follows the scenario that is shown. */
interface Choices {
  question?: Question;
  sites?: SiteRules['sites'];
  relays?: number;
  maxRelays?: number;
  minSpacingM?: number;
  target?: Target;
  sureOnly: boolean;
  backhaulInSight: boolean;
  reaim: boolean;
  requiredIds: string[];
  lowerBaseStation: boolean;
  drops?: number;
  seed?: number;
}

const USUAL_RELAYS = 3;

function firstChoices(): Choices {
  return { sureOnly: false, backhaulInSight: false, reaim: false, requiredIds: [], lowerBaseStation: true };
}

/** The question as it stands in the panel. It lasts until another project is loaded. */
export const useProposeForm = defineStore('propose-form', () => {
  const plan = useProjectStore();
  const choices = ref(firstChoices());
  watch(
    () => plan.loadCount,
    () => (choices.value = firstChoices()),
  );

  const subscribers = computed(() => hasSubscribers(plan.cell));
  const homes = computed(() => homesOf(plan.cell));
  const hasGuarantees = computed(() => {
    const { classes, fixedUsers, spreadCounts, zones } = plan.cell;
    const guaranteed = new Set(classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id));
    const drawn = [...spreadCounts, ...zones.flatMap((zone) => zone.counts)].filter(({ count }) => count > 0);
    return [...drawn, ...fixedUsers].some(({ classId }) => guaranteed.has(classId));
  });

  const question = computed(() => choices.value.question ?? (subscribers.value ? 'cheapest' : 'where'));
  const target = computed<Target>(() => {
    const { served, guaranteesMet, ...others } =
      choices.value.target ?? (subscribers.value ? { served: 0.9 } : { guaranteesMet: 0.95 });
    const given = {
      ...(homes.value.length > 0 && { served }),
      ...(hasGuarantees.value && { guaranteesMet }),
      ...others,
    };
    return Object.fromEntries(Object.entries(given).filter(([, least]) => least !== undefined));
  });
  const cheapestForHomes = computed(() => question.value === 'cheapest' && target.value.served !== undefined);
  const forHomes = computed(() => cheapestForHomes.value || (question.value === 'where' && subscribers.value));

  const locked = computed(() => lockedRelayCount(plan.scenario));
  const relays = computed(() => {
    const present = activeRelays(plan.scenario).length;
    return choices.value.relays ?? Math.max(present || USUAL_RELAYS, locked.value + 1);
  });
  const sites = computed(
    () => choices.value.sites ?? (subscribers.value && plan.project.candidates.length > 0 ? 'candidates' : 'anywhere'),
  );
  const maxRelays = computed(() => choices.value.maxRelays ?? defaultMaxRelays(plan.scenario, cheapestForHomes.value));
  const minSpacingM = computed(
    () => choices.value.minSpacingM ?? defaultSpacingM(plan.scenario, cheapestForHomes.value),
  );
  const drops = computed(() => choices.value.drops ?? defaultFreshDrops(plan.cell));
  const seed = computed(() => choices.value.seed ?? plan.project.study.seed);
  const reaimable = computed(() => canReaim(plan.cell));
  const required = computed(() => {
    const ids = new Set(choices.value.requiredIds);
    return homes.value.filter(({ id }) => ids.has(id));
  });

  const request = computed<PlacementRequest>(() => {
    const { lowerBaseStation, sureOnly, backhaulInSight, reaim } = choices.value;
    if (question.value === 'power') return { question: 'power', lowerBaseStation, target: target.value };
    const { masts, terrain } = plan.project;
    const rules: SiteRules = {
      sites: sites.value,
      minSpacingM: minSpacingM.value,
      ...(masts && { masts }),
      ...(terrain && backhaulInSight && { backhaulInSight }),
      ...(forHomes.value && {
        sureOnly,
        reaim: reaim && reaimable.value,
        requiredIds: required.value.map(({ id }) => id),
      }),
    };
    return question.value === 'where'
      ? { question: 'where', relays: relays.value, ...rules }
      : { question: 'cheapest', maxRelays: maxRelays.value, target: target.value, ...rules };
  });

  return {
    choices,
    subscribers,
    homes,
    hasGuarantees,
    question,
    target,
    forHomes,
    locked,
    relays,
    sites,
    maxRelays,
    minSpacingM,
    drops,
    seed,
    reaimable,
    required,
    request,
  };
});
