<script setup lang="ts">
import { Layers } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { ALLOCATOR_LABELS } from '#shared/allocation/allocation';
import { COVERAGE_LAYERS, isReceptionLayer } from '#shared/coverage/grid';
import { classOf } from '#worker/radio/users';
import { useDropStore } from '../../live/drop-store';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import CheckField from '../../ui/CheckField.vue';
import IconButton from '../../ui/IconButton.vue';
import SelectField from '../../ui/SelectField.vue';
import { useMapStore } from '../store';
import AreaShare from './AreaShare.vue';
import ColourLegend from './ColourLegend.vue';
import RelaySitesNote from './RelaySitesNote.vue';
import { useLayerStore } from './store';
import type { Coverage } from './use-coverage';

const props = defineProps<{ coverage: Coverage }>();
const { scale, current, isDraft, fault } = props.coverage;
const plan = useProjectStore();
const map = useMapStore();
const layers = useLayerStore();
const drops = useDropStore();
const expanded = shallowRef(false);

const choices = steady(() => [...layers.offered, { value: 'none' as const, label: 'No coverage layer' }]);
const classes = steady(() => plan.project.classes.map(({ id, name }) => ({ value: id, label: name })));
const caption = computed(() => {
  const user = `${classes.value.find(({ value }) => value === map.classId)?.label} user`;
  if (map.layer === 'relay-sites') return 'Poorly served users reached';
  return map.layer === 'sight' ? `From ${layers.viewpoint.name}, ${layers.viewpoint.heightM} m up` : user;
});
const unit = computed(() => {
  if (map.layer === 'none' || !isReceptionLayer(map.layer)) return '';
  return map.layer === 'relay-gain' ? '× the direct rate' : scale.value?.unit;
});
</script>

<template>
  <section
    class="layers floating small"
    aria-label="Layers"
    :aria-busy="scale !== null && !current && !fault"
    :data-draft="isDraft"
  >
    <div class="row head">
      <SelectField v-model="map.layer" class="grow" label="Layer" hide-label :options="choices" />
      <IconButton :icon="Layers" label="Layer options" :pressed="expanded" @click="expanded = !expanded" />
    </div>

    <p v-if="fault" class="bad">{{ fault }}</p>
    <template v-else-if="scale && map.layer !== 'none'">
      <p class="row caption muted" :title="COVERAGE_LAYERS[map.layer].description">
        <span class="grow truncate">{{ caption }}</span>
        <span>{{ unit }}</span>
      </p>
      <ColourLegend :scale :named="map.layer === 'sight'" />
      <RelaySitesNote v-if="map.layer === 'relay-sites'" :coverage />
      <p v-else-if="map.layer === 'sight'" class="muted">
        To an antenna {{ classOf(plan.cell, map.classId).heightM }} m up. Select any node or site to look from there.
      </p>
      <AreaShare v-else :coverage />
    </template>

    <div v-if="expanded" class="options">
      <template v-if="map.layer !== 'none'">
        <p class="muted">{{ COVERAGE_LAYERS[map.layer].description }}, with no shadowing or fading.</p>
        <SelectField v-if="map.layer !== 'relay-sites'" v-model="map.classId" label="User class" :options="classes" />
      </template>
      <CheckField v-model="map.overlays.users" :label="`Users of drop ${drops.dropIndex + 1}`" />
      <ul class="classes">
        <li v-for="{ id, name, colour } in plan.project.classes" :key="id" class="row">
          <span class="swatch" :style="{ background: colour }" /><span class="truncate" :title="name">{{ name }}</span>
        </li>
      </ul>
      <CheckField v-model="map.overlays.routes" :label="`Routes (${ALLOCATOR_LABELS[drops.allocatorId]})`" />
      <CheckField v-model="map.overlays.labels" label="Names and rates" />
      <CheckField v-if="plan.project.terrain" v-model="layers.showsRelief" label="Hillshade and contours" />
      <CheckField v-model="map.overlays.grid" label="Grid and range rings" />
    </div>
  </section>
</template>

<style scoped>
.layers,
.options {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.25rem;
}

.layers {
  --control-height: 1.625rem;
  width: 15.5rem;
  padding: 0.5rem;
  overflow-y: auto;
}

.head {
  gap: 0.25rem;
}

.caption {
  margin-bottom: -0.125rem;
  font-size: 0.6875rem;
}

.layers :deep(.with-field) {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 0.25rem;
}

.layers :deep(.with-field .control) {
  gap: 0.125rem;
  padding: 0 0.25rem;
}

.layers :deep(.with-field .field-error) {
  width: 14.25rem;
  align-self: end;
}

.layers :deep(.outdated) {
  color: var(--text-muted);
  font-style: italic;
}

.options {
  gap: 0.375rem;
  margin-top: 0.25rem;
  padding-top: 0.5rem;
  border-top: 1px solid var(--line);
}

.classes {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 0.25rem;
  padding-left: 1.375rem;
}

.classes .row {
  gap: 0.25rem;
}
</style>
