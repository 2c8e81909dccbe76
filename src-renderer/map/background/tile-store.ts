import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { TileSource } from '#shared/project/background';
import { templateFault, tileOrigin } from '#shared/host/tiles';
import { useProjectStore } from '../../state/project';
import { MOST_TILE_LATITUDE_DEG } from './projection';

export const OPENSTREETMAP: TileSource = {
  urlTemplate: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  attribution: '© OpenStreetMap contributors, openstreetmap.org/copyright',
  maxZoom: 19,
};

const STORAGE_KEY = 'relayplan.allowed-tiles';

/** OpenStreetMap's terms ask for its credit and set its deepest zoom, whatever a project says. */
export function withTerms(tiles: TileSource): TileSource {
  if (tileOrigin(tiles.urlTemplate) !== tileOrigin(OPENSTREETMAP.urlTemplate)) return tiles;
  return { ...tiles, attribution: OPENSTREETMAP.attribution, maxZoom: Math.min(tiles.maxZoom, OPENSTREETMAP.maxZoom) };
}

/** A project only names its tiles. Fetching them is this user's choice, kept on this computer for each address. */
export const useTileStore = defineStore('tiles', () => {
  const plan = useProjectStore();
  const allowed = shallowRef(localStorage.getItem(STORAGE_KEY)?.split('\n') ?? []);
  /** Why the last tile did not load. */
  const fault = shallowRef<string | null>(null);

  const usable = computed(() => {
    const { origin, background } = plan.project;
    const onTiles = origin !== null && Math.abs(origin.latitudeDeg) <= MOST_TILE_LATITUDE_DEG;
    return onTiles && background.tiles && !templateFault(background.tiles.urlTemplate) ? background.tiles : null;
  });
  const shown = computed(() =>
    usable.value && allowed.value.includes(usable.value.urlTemplate) ? withTerms(usable.value) : null,
  );

  function setShown(show: boolean): void {
    const urlTemplate = usable.value?.urlTemplate;
    if (!urlTemplate) return;
    const others = allowed.value.filter((each) => each !== urlTemplate);
    allowed.value = show ? [...others, urlTemplate] : others;
    localStorage.setItem(STORAGE_KEY, allowed.value.join('\n'));
  }

  const serverName = computed(() => usable.value && new URL(usable.value.urlTemplate).host);
  return { usable, shown, serverName, fault, setShown };
});
