<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { countIn, newClassLike, removeClass, usersOfClass, withCount } from '#shared/project/classes';
import { DEFAULTS } from '#shared/project/defaults';
import { classCountSchema, type UserClass } from '#shared/project/items';
import { TERMINAL_PRESETS, type Terminal } from '#shared/project/presets';
import { STARTING_PLAN, utilityFollowsPlan, utilityFor, withPlan } from '#shared/service/plans';
import PatternPicker from '../antennas/PatternPicker.vue';
import { assignSettings } from '../inspector/assign';
import { FIELDS } from '../inspector/fields';
import PresetField from '../inspector/PresetField.vue';
import SettingFields from '../inspector/SettingFields.vue';
import { useProjectStore } from '../state/project';
import { ask } from '../state/question';
import FieldFrame from '../ui/FieldFrame.vue';
import FoldSection from '../ui/FoldSection.vue';
import IconButton from '../ui/IconButton.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import TextField from '../ui/TextField.vue';
import PlanFields from './PlanFields.vue';
import UtilitySection from './UtilitySection.vue';

const plan = useProjectStore();
const chosenId = shallowRef<string>();
const classes = computed(() => plan.project.classes);
const chosen = computed(() => classes.value.find(({ id }) => id === chosenId.value) ?? classes.value[0]);

function change(label: string, values: Partial<UserClass>): void {
  const index = classes.value.indexOf(chosen.value);
  plan.edit(label, (project) => assignSettings(project.classes[index], values));
}

function changeTerminal(label: string, terminal: Terminal): void {
  change(label, { powerDbm: undefined, antennaId: undefined, ...terminal });
}

/** Fixed users who stood at the class's height go up to the roof with it. */
function addPlan(): void {
  const before = chosen.value;
  const after = withPlan(before, STARTING_PLAN);
  plan.edit('Add a plan', (project) => {
    project.classes[classes.value.indexOf(before)] = after;
    for (const user of project.scenarios.flatMap(({ fixedUsers }) => fixedUsers))
      if (user.classId === before.id && user.heightM === before.heightM) user.heightM = after.heightM;
  });
}

const utilityProps = computed(() => ({
  colour: chosen.value.colour,
  modelValue: chosen.value.utility,
  'onUpdate:modelValue': (utility: UserClass['utility']) => change('Change utility', { utility }),
}));

function setCount(count: number): void {
  const counts = withCount(plan.scenario.spreadCounts, chosen.value.id, count);
  plan.edit('Change user count', (_, scenario) => (scenario.spreadCounts = counts));
}

function nameTaken(name: string): string | null {
  return classes.value.some((other) => other.name === name && other !== chosen.value)
    ? 'Another class has this name.'
    : null;
}

function add(): void {
  const added = newClassLike(plan.project, chosen.value);
  if (plan.edit('Add a class', (project) => project.classes.push(added))) chosenId.value = added.id;
}

async function remove(): Promise<void> {
  const { id, name } = chosen.value;
  const [heir] = classes.value.filter((other) => other.id !== id);
  const inUse = plan.project.scenarios.some((scenario) => usersOfClass(scenario, id) > 0);
  const answer = inUse
    ? await ask({
        title: `Delete the class “${name}”?`,
        text: `It has users. They can join “${heir.name}”, or be deleted with it, in every scenario.`,
        choices: [
          { answer: 'delete', label: 'Delete its users', danger: true },
          { answer: 'keep', label: 'Keep its users' },
        ],
      })
    : 'delete';
  if (answer) plan.edit(`Delete ${name}`, (project) => removeClass(project, id, answer === 'keep' ? heir.id : null));
}
</script>

<template>
  <PanelSection>
    <div class="row panel-head">
      <h2 class="grow">User classes</h2>
      <IconButton :icon="Plus" label="Add a class" @click="add" />
      <IconButton :icon="Trash2" label="Delete this class" :disabled="classes.length === 1" @click="remove" />
    </div>
    <div class="chips" role="group" aria-label="Class to edit">
      <button
        v-for="each in classes"
        :key="each.id"
        class="button"
        :aria-pressed="each === chosen"
        @click="chosenId = each.id"
      >
        <span class="swatch" :style="{ background: each.colour }" />
        <span class="truncate">{{ each.name }}</span>
      </button>
    </div>
    <div :key="chosen.id" class="identity">
      <TextField
        label="Name"
        :check="nameTaken"
        :model-value="chosen.name"
        @update:model-value="change('Rename the class', { name: $event })"
      />
      <FieldFrame v-slot="{ id }" label="Colour">
        <input
          :id
          class="control colour"
          type="color"
          :value="chosen.colour"
          @change="change('Change colour', { colour: ($event.target as HTMLInputElement).value })"
        />
      </FieldFrame>
      <NumberField
        label="Spread count"
        unit="users"
        :range="classCountSchema.shape.count"
        :model-value="countIn(plan.scenario.spreadCounts, chosen.id)"
        @update:model-value="setCount"
      />
    </div>
  </PanelSection>
  <PanelSection title="Plan">
    <template v-if="chosen.plan" #action>
      <button class="link small" @click="change('Remove the plan', { plan: undefined })">Remove the plan</button>
    </template>
    <PlanFields
      v-if="chosen.plan"
      :key="chosen.id"
      :model-value="chosen.plan"
      @update:model-value="change('Change the plan', withPlan(chosen, $event))"
    />
    <div v-else class="row">
      <p class="grow small muted">For subscribers: speeds and contention, with an antenna on the roof.</p>
      <button class="button" @click="addPlan">Add a plan</button>
    </div>
  </PanelSection>
  <UtilitySection v-if="!chosen.plan" :key="chosen.id" title="Utility: what a rate is worth" v-bind="utilityProps" />
  <PanelSection title="Terminal">
    <div :key="chosen.id" class="fields">
      <PresetField
        class="wide"
        label="Preset"
        :presets="TERMINAL_PRESETS"
        :targets="[chosen]"
        @change="changeTerminal"
      />
      <PatternPicker
        label="Antenna, aimed at its server"
        :pattern-id="chosen.antennaId"
        :gain-dbi="chosen.antennaGainDbi"
        @pick="
          change('Change antenna', { antennaId: $event?.id, antennaGainDbi: $event?.gainDbi ?? chosen.antennaGainDbi })
        "
      />
      <SettingFields
        :keys="['heightM', 'antennaGainDbi', 'noiseFigureDb', 'buildingLossDb']"
        :targets="[chosen]"
        @change="change"
      />
      <NumberField
        v-bind="FIELDS.powerDbm"
        label="Uplink power"
        :model-value="chosen.powerDbm ?? DEFAULTS.userPowerDbm"
        @update:model-value="change('Change uplink power', { powerDbm: $event })"
      />
    </div>
    <p class="small muted">All scenarios share the classes, so they can be compared. Each has its own counts.</p>
  </PanelSection>
  <FoldSection v-if="chosen.plan" title="For experts: what a rate is worth">
    <UtilitySection :key="chosen.id" v-bind="utilityProps">
      <p v-if="utilityFollowsPlan(chosen)" class="small muted">This utility follows the plan until you change it.</p>
      <button v-else class="link small" @click="change('Reset utility', { utility: utilityFor(chosen.plan) })">
        Follow the plan again
      </button>
    </UtilitySection>
  </FoldSection>
</template>

<style scoped>
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 0.375rem;
}

.chips .button {
  max-width: 100%;
  height: 1.625rem;
  padding: 0 0.625rem;
  border-radius: 1rem;
}

.chips [aria-pressed='true'] {
  border-color: var(--accent);
}

.identity {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 2.75rem 5.75rem;
  gap: 0.5rem;
}

.colour {
  padding: 0.0625rem 0.1875rem;
  cursor: pointer;
}
</style>
