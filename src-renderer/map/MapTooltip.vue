<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatDistance, formatFixed, formatPercent, formatRate } from '#shared/presentation/format';
import { verdictLines } from '#shared/presentation/service/words';
import { distanceM } from '#shared/geo/plane';
import { CLEARANCES } from '#shared/presentation/links/words';
import { findPattern } from '#shared/project/antennas';
import { channelOf, sectorsAt, towerName } from '#shared/project/base-stations';
import { ITEM_LABELS } from '#shared/project/plan-items';
import { useDropStore } from '../live/drop-store';
import { routeText } from '../live/route-text';
import { useServiceStore } from '../service/store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import type { Hit } from './scene';

const props = defineProps<{ hit: Hit }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const drops = useDropStore();
const homes = useServiceStore();

function service(userId: string): string[] {
  const home = homes.usersById.get(userId);
  if (home?.status && workspace.sidePanel !== 'drops') return verdictLines(plan.cell, home);
  const user = drops.current ? drops.drop?.users.find(({ id }) => id === userId) : undefined;
  if (!user || !drops.drop) return [];
  const short = user.unmet && user.guaranteedBps ? [`Short of its guaranteed ${formatRate(user.guaranteedBps)}`] : [];
  return [`${formatRate(user.rateBps)} in drop ${drops.dropIndex + 1}`, routeText(drops.drop, user), ...short];
}

const lines = computed<string[]>(() => {
  const { hit } = props;
  if (hit.kind === 'handle') return [];
  if (hit.kind === 'aim') return [hit.item.name, 'Drag to turn · Shift for steps of 15°'];
  if (hit.kind === 'drawn-user') return [hit.user.name, ...service(hit.user.id)];
  if (hit.kind === 'link') {
    const { from, to, share, obstacle, surveyed } = hit.link;
    const facts = [
      formatDistance(distanceM(from, to)),
      obstacle && CLEARANCES[obstacle.clearance].label.toLowerCase(),
      surveyed && 'surveyed',
      drops.current && `${formatPercent(share)} of the subcarriers`,
    ];
    const action = `Click for the ${plan.cell.terrain ? 'profile' : 'link budget'}`;
    return [`${from.name} to ${to.name}`, facts.filter(Boolean).join(', '), action];
  }
  const found = hit.inside ? undefined : workspace.items.find(({ item }) => item.id === hit.item.id);
  if (!found) return [];
  const { kind, item } = found;
  const sectors = kind === 'base-station' ? sectorsAt(plan.scenario, item) : [];
  if (sectors.length > 1) {
    const used = [...new Set(sectors.map(channelOf))];
    const channels = `${used.length > 1 ? 'channels' : 'channel'} ${used.join(', ')}`;
    return [towerName(sectors), `${countOf(sectors.length, 'sector')} · ${channels} · ${sectors[0].heightM} m high`];
  }
  const facts = [
    kind === 'user' ? plan.project.classes.find(({ id }) => id === item.classId)?.name : ITEM_LABELS[kind],
    'powerDbm' in item && `${formatFixed(item.powerDbm, 1)} dBm`,
    'antenna' in item && findPattern(plan.project, item.antenna?.id)?.name,
    'heightM' in item && `${item.heightM} m high`,
    'enabled' in item && !item.enabled && 'off',
    item.locked && 'locked',
  ];
  return [item.name, facts.filter(Boolean).join(' · '), ...(kind === 'user' ? service(item.id) : [])];
});
</script>

<template>
  <div v-if="lines.length > 0" class="tooltip floating small" role="tooltip">
    <strong class="truncate">{{ lines[0] }}</strong>
    <span v-for="line in lines.slice(1)" :key="line" class="muted truncate">{{ line }}</span>
  </div>
</template>

<style scoped>
.tooltip {
  position: absolute;
  z-index: 3;
  display: grid;
  max-width: 18rem;
  padding: 0.3125rem 0.5rem;
  border-radius: var(--radius);
  pointer-events: none;
  animation: appear 0.1s 0.25s backwards;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
