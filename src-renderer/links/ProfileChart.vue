<script setup lang="ts">
import { computed, onMounted, onScopeDispose, shallowRef, useId, useTemplateRef } from 'vue';
import type { LinkProfile } from '#shared/links/profile';
import {
  PROFILE_COLOURS,
  PROFILE_FONT_PX,
  profileDrawing,
  type PathMark,
} from '#shared/presentation/links/profile-drawing';
import { CLEARANCES, mastText, obstacleText } from '#shared/presentation/links/words';
import { interfaceScale, theme } from '../state/theme';

const ANCHORS = { left: 'start', centre: 'middle', right: 'end' };

const props = defineProps<{ profile: LinkProfile }>();
const frame = useTemplateRef('frame');
const clipId = useId();
const size = shallowRef<[width: number, height: number] | null>(null);
const observer = new ResizeObserver(([{ contentRect }]) => {
  const scale = interfaceScale();
  size.value = contentRect.width > 0 ? [contentRect.width / scale, contentRect.height / scale] : null;
});
onMounted(() => frame.value && observer.observe(frame.value));
onScopeDispose(() => observer.disconnect());

const drawing = computed(() => size.value && profileDrawing(props.profile, ...size.value));
const colours = computed(() => PROFILE_COLOURS[theme.value]);
const clearance = computed(() => props.profile.obstacle && CLEARANCES[props.profile.obstacle.clearance]);

function attributes({ path, fill, stroke, width, opacity, dash }: PathMark): Record<string, unknown> {
  return {
    d: path,
    fill: fill ? colours.value[fill] : 'none',
    stroke: stroke && colours.value[stroke],
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
    opacity,
  };
}
</script>

<template>
  <figure class="profile">
    <div ref="frame" class="frame">
      <svg
        v-if="drawing && size"
        :viewBox="`0 0 ${size.join(' ')}`"
        :font-size="PROFILE_FONT_PX"
        stroke-linejoin="round"
        role="img"
        :aria-label="`Profile from ${profile.from.name} to ${profile.to.name}`"
      >
        <clipPath :id="clipId"><path :d="drawing.plot" /></clipPath>
        <g :clip-path="`url(#${clipId})`">
          <path v-for="(mark, at) in drawing.inside" :key="at" v-bind="attributes(mark)" />
        </g>
        <path v-for="(mark, at) in drawing.over" :key="at" v-bind="attributes(mark)" />
        <text
          v-for="({ text, x, y, align, colour, bold }, at) in drawing.texts"
          :key="at"
          :x
          :y
          dy="0.36em"
          :text-anchor="ANCHORS[align]"
          :fill="colours[colour]"
          :font-weight="bold ? 600 : undefined"
          v-text="text"
        />
      </svg>
    </div>
    <figcaption class="small">
      <strong v-if="clearance" :class="clearance.tone">{{ clearance.label }}.</strong>
      {{ obstacleText(profile) }} {{ mastText(profile) }}
    </figcaption>
  </figure>
</template>

<style scoped>
.profile {
  display: flex;
  flex-direction: column;
  gap: 0.125rem;
  min-width: 0;
  margin: 0;
}

.frame {
  position: relative;
  flex: 1;
  min-height: 9rem;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  overflow: visible;
}

/* Two lines are kept, so that the drawing holds still in a drag. */
figcaption {
  min-height: 2.6em;
  line-height: 1.3;
  overflow-wrap: anywhere;
}
</style>
