import { onMounted, onScopeDispose, onUpdated, shallowRef, type ShallowRef } from 'vue';
import { interfaceScale } from '../../state/theme';
import type { Box } from '#shared/presentation/label-layout';

/** Where the elements marked `data-covers` lie over the map, in the units that the map is painted in. */
export function useCovered(root: Readonly<ShallowRef<HTMLElement | null>>): ShallowRef<Box[]> {
  const covered = shallowRef<Box[]>([]);
  let panels: HTMLElement[] = [];

  const observer = new ResizeObserver(() => {
    const origin = root.value?.getBoundingClientRect();
    const scale = interfaceScale();
    covered.value = panels.map((panel) => {
      const { left, top, width, height } = panel.getBoundingClientRect();
      const [x, y] = [left - (origin?.left ?? 0), top - (origin?.top ?? 0)];
      return { left: x / scale, top: y / scale, width: width / scale, height: height / scale };
    });
  });

  function observe(): void {
    const found = [...(root.value?.querySelectorAll<HTMLElement>('[data-covers]') ?? [])];
    if (!root.value || (found.length === panels.length && found.every((panel, at) => panel === panels[at]))) return;
    panels = found;
    observer.disconnect();
    for (const element of [root.value, ...panels]) observer.observe(element);
  }

  onMounted(observe);
  onUpdated(observe);
  onScopeDispose(() => observer.disconnect());
  return covered;
}
