<script setup lang="ts">
import { BookOpenText, ChartColumn, ChartLine, FileText, House, Map as MapIcon, RadioTower } from '@lucide/vue';
import type { Component } from 'vue';
import { countOf, formatList } from '#shared/presentation/format';
import type { ReportContents, ReportedStudy } from '#shared/presentation/report-contents';
import { SWEEP_QUANTITIES } from '#shared/study/sweep';
import { useProjectStore } from '../state/project';

interface Part {
  icon: Component;
  title: string;
  detail: string;
  flag?: string;
}

const { contents } = defineProps<{ contents: ReportContents }>();
const plan = useProjectStore();

function flagOf(studies: ReportedStudy[]): string | undefined {
  if (studies.some(({ outdated }) => outdated)) return 'Outdated';
  return studies.some(({ result }) => result.partial) ? 'Partial' : undefined;
}

function scenarioPart({ forSubscribers, scenarios, outdatedProposals }: ReportContents): Part {
  const proposals = scenarios.filter(({ proposal }) => proposal).length;
  const leftOut = plan.project.scenarios.length - scenarios.length;
  const sentences = [
    forSubscribers
      ? 'Homes served, cost and speed, with a proposal’s cost curve.'
      : 'A coverage map and a table of sites for each.',
    proposals > 0 && `${countOf(proposals, 'proposal')}, with what was asked for.`,
    leftOut > 0 && `${leftOut} more left out, as in Compare.`,
  ];
  return {
    icon: MapIcon,
    title: countOf(scenarios.length, 'scenario'),
    detail: sentences.filter(Boolean).join(' '),
    flag: outdatedProposals.length > 0 ? 'Proposal outdated' : undefined,
  };
}

function comparisonPart({ forSubscribers, comparison }: ReportContents): Part {
  const part = { icon: ChartColumn, title: forSubscribers ? 'Allocators, for engineers' : 'Comparison' };
  if (!comparison && forSubscribers) return { ...part, detail: 'Left out until a comparison is run.' };
  if (!comparison) return { ...part, detail: 'Tables and charts, once it is run.', flag: 'Not run' };
  const { allocators, drops } = comparison.result;
  const detail = `Tables and charts of ${countOf(allocators.length, 'allocator')} over ${countOf(drops, 'drop')}.`;
  return { ...part, detail, flag: flagOf([comparison]) };
}

function sweepParts({ sweeps }: ReportContents): Part[] {
  if (sweeps.length === 0) return [];
  const nouns = new Set(sweeps.map(({ result }) => SWEEP_QUANTITIES[result.vary].noun));
  const detail = `Varying ${formatList(nouns)}.`;
  return [{ icon: ChartLine, title: countOf(sweeps.length, 'sweep'), detail, flag: flagOf(sweeps) }];
}

function parts(): Part[] {
  const studies = [comparisonPart(contents), ...sweepParts(contents)];
  const assumptions = { icon: BookOpenText, title: 'Assumptions and limits', detail: 'With the sources of the data.' };
  if (!contents.forSubscribers) {
    const summary = {
      icon: FileText,
      title: 'Summary',
      detail: 'What leads, how surely, and which guarantees are at risk.',
    };
    return [summary, scenarioPart(contents), ...studies, assumptions];
  }
  return [
    { icon: FileText, title: 'The decision', detail: 'What to build, its cost, the homes served and the main risk.' },
    scenarioPart(contents),
    { icon: RadioTower, title: 'Site sheets', detail: 'Position, mast, aim, cost and backhaul profile.' },
    { icon: House, title: 'Homes not served', detail: 'With the reasons, and those to survey.' },
    assumptions,
    ...studies,
  ];
}
</script>

<template>
  <section class="outline stack" aria-label="What the report will hold">
    <h3 class="small muted">What the report will hold</h3>
    <ol class="stack">
      <li v-for="{ icon, title, detail, flag } in parts()" :key="title">
        <component :is="icon" class="mark" aria-hidden="true" />
        <div class="grow">
          <strong>{{ title }}</strong>
          <p class="small muted">{{ detail }}</p>
        </div>
        <span v-if="flag" class="badge warn">{{ flag }}</span>
      </li>
    </ol>
  </section>
</template>

<style scoped>
.outline {
  padding: 0.75rem 0.875rem;
  border-radius: var(--radius-large);
  background: var(--surface-sunken);
}

ol {
  margin: 0;
  padding: 0;
}

li {
  display: flex;
  align-items: start;
  gap: 0.625rem;
}

.mark {
  margin-top: 0.125rem;
  color: var(--accent);
}

strong {
  font-weight: 600;
}
</style>
