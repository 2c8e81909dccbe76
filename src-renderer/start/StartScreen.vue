<script setup lang="ts">
import { ArrowLeft, File, FolderOpen, RadioTower } from '@lucide/vue';
import { shallowRef } from 'vue';
import { EXAMPLE_IDS, EXAMPLES } from '#shared/examples/examples';
import { useDocumentStore } from '../document/store';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import PlanThumbnail from './PlanThumbnail.vue';
import ProviderDialog from './ProviderDialog.vue';

const plan = useProjectStore();
const file = useDocumentStore();
const asksForTower = shallowRef(false);
const examples = EXAMPLE_IDS.map((id) => ({ id, summary: EXAMPLES[id].summary, project: EXAMPLES[id].create() }));
</script>

<template>
  <div class="start">
    <div class="page">
      <div class="row welcome">
        <div class="grow">
          <h1>Relay Planner</h1>
          <p class="muted">Which homes can be served, where should the relays stand, and what will it cost?</p>
        </div>
        <button v-if="plan.loadCount > 0" class="button" @click="runCommand('view.plan')">
          <ArrowLeft aria-hidden="true" /> Back to the plan
        </button>
        <button class="button" @click="runCommand('file.open')">
          <FolderOpen aria-hidden="true" /> Open a project…
        </button>
        <button class="button primary" @click="asksForTower = true">
          <RadioTower aria-hidden="true" /> Plan your own network…
        </button>
      </div>

      <section class="stack" aria-labelledby="start-new">
        <h2 id="start-new">Start from</h2>
        <div class="tiles">
          <button
            v-for="{ id, summary, project } in examples"
            :key="id"
            class="tile"
            :data-example="id"
            @click="file.startFrom(EXAMPLES[id].create())"
          >
            <PlanThumbnail :project />
            <strong>{{ id === 'blank' ? 'Blank cell' : project.name }}</strong>
            <span class="muted">{{ summary }}</span>
          </button>
        </div>
      </section>

      <section class="stack" aria-labelledby="start-recent">
        <h2 id="start-recent">Recent projects</h2>
        <div v-if="file.recents.length > 0" class="recents">
          <button
            v-for="recent in file.recents"
            :key="recent.key"
            class="tile recent row"
            :title="recent.location"
            @click="file.openRecent(recent.key)"
          >
            <File class="muted" aria-hidden="true" />
            <span class="grow">
              <strong class="truncate">{{ recent.name }}</strong>
              <span class="truncate small muted">{{ recent.location }}</span>
            </span>
          </button>
        </div>
        <p v-else class="muted">Projects that you open or save appear here. You can also drop one on this window.</p>
      </section>
    </div>
    <ProviderDialog v-model:open="asksForTower" />
  </div>
</template>

<style scoped>
.start {
  display: flex;
  height: 100%;
  overflow-y: auto;
}

.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2rem;
  width: 72rem;
  margin: auto;
  padding: 2rem 2rem 4rem;
}

h1 {
  font-size: 1.875rem;
  letter-spacing: -0.025em;
}

.welcome p {
  font-size: var(--text-large);
}

.tiles,
.recents {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: 1rem;
}

.recents {
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.5rem 1rem;
}

.tile {
  display: flex;
  flex-direction: column;
  padding: 0 0 0.875rem;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--surface);
  text-align: left;
  cursor: pointer;
  transition:
    border-color 0.12s,
    box-shadow 0.12s;
}

.tile:hover {
  border-color: var(--accent);
  box-shadow: var(--shadow-low);
}

.tiles strong {
  padding: 0.75rem 0.875rem 0.125rem;
  font-size: var(--text-large);
}

.tiles span {
  padding: 0 0.875rem;
}

.recent {
  flex-direction: row;
  gap: 0.75rem;
  padding: 0.5rem 0.875rem;
}

.recent .truncate {
  display: block;
}
</style>
