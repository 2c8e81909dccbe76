<script setup lang="ts">
import { computed, shallowRef, useId, watch } from 'vue';
import type { CrsChoice } from '#shared/geo/crs-choice';
import type { GeoPosition } from '#shared/geo/earth';
import { formatDistance } from '#shared/presentation/format';
import { notifyError } from '../state/notices';
import { livePool } from '../state/workers';
import FieldFrame from '../ui/FieldFrame.vue';

const props = defineProps<{
  /** An x and y from the file, and where they should lie. The systems in which they do are offered first. */
  sample?: readonly number[];
  near?: GeoPosition | null;
  /** Offered after those. */
  others?: CrsChoice[];
  hint?: string;
}>();
/** "EPSG:27700" */
const code = defineModel<string | undefined>({ required: true });

const group = useId();
const query = shallowRef('');
const found = shallowRef<CrsChoice[] | null>(null);
const chosen = shallowRef<CrsChoice>();

watch(
  () => JSON.stringify({ query: query.value, sample: props.sample, near: props.near }),
  async (search, _, onCleanup) => {
    let stale = false;
    onCleanup(() => (stale = true));
    const choices = await livePool.run('searchCrs', JSON.parse(search)).catch(notifyError);
    if (choices && !stale) found.value = choices;
  },
  { immediate: true },
);

const choices = computed(() => {
  const listed = [...(found.value ?? []), ...(query.value ? [] : (props.others ?? []))];
  return chosen.value && !query.value && !listed.some((each) => each.code === chosen.value?.code)
    ? [chosen.value, ...listed]
    : listed;
});

function noteOn({ code: own, area, awayM }: CrsChoice): string {
  const fit = awayM === undefined ? area : `fits: ${formatDistance(awayM)} from the project`;
  return own.startsWith('EPSG') ? `${own} · ${fit}` : area;
}
</script>

<template>
  <div class="picker">
    <FieldFrame v-slot="{ id, describedBy }" label="Coordinate system" :hint>
      <input
        :id
        v-model="query"
        class="control"
        type="search"
        autocomplete="off"
        spellcheck="false"
        placeholder="Search by name, country or EPSG code"
        :aria-describedby="describedBy"
      />
    </FieldFrame>
    <div v-if="choices.length > 0" class="choices" role="radiogroup" aria-label="Coordinate systems">
      <label
        v-for="choice in choices"
        :key="choice.code"
        class="row"
        :class="{ chosen: choice.code === code }"
        :title="choice.area"
      >
        <input v-model="code" type="radio" :name="group" :value="choice.code" @change="chosen = choice" />
        <span class="grow">
          <span class="truncate">{{ choice.name }}</span>
          <span class="small muted truncate">{{ noteOn(choice) }}</span>
        </span>
      </label>
    </div>
    <p v-else-if="found && query" class="small muted">No coordinate system has those words.</p>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.375rem;
}

.choices {
  max-height: 9.5rem;
  overflow-y: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

label {
  padding: 0.25rem 0.5rem;
  line-height: 1.3;
  cursor: pointer;
}

.chosen {
  background: var(--accent-soft);
}

input[type='radio'] {
  flex: none;
  margin: 0;
}

.truncate {
  display: block;
}
</style>
