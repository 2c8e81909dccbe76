import type ImageTile from 'ol/ImageTile';
import TileLayer from 'ol/layer/Tile';
import XYZ from 'ol/source/XYZ';
import TileState from 'ol/TileState';
import { watch } from 'vue';
import { messageOf } from '#shared/errors';
import { host } from '../../host';
import { useTileStore } from './tile-store';

/** The page itself may not reach the network, so each tile comes through the host. */
async function loadTile(tile: ImageTile, url: string): Promise<void> {
  const image = tile.getImage() as HTMLImageElement;
  image.src = URL.createObjectURL(await host.fetchTile(url));
  try {
    await image.decode();
  } catch {
    throw new Error(`The tile server ${new URL(url).host} sent something that is not a picture.`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** It asks only for the tiles in view: nothing is fetched ahead or in bulk. */
export function useTileLayer(): TileLayer<XYZ> {
  const tiles = useTileStore();
  const layer = new TileLayer<XYZ>({ className: 'tiles', visible: false });

  watch(
    () => tiles.shown && `${tiles.shown.maxZoom} ${tiles.shown.urlTemplate}`,
    async (_key, _previous, onCleanup) => {
      const { shown } = tiles;
      let replaced = false;
      onCleanup(() => (replaced = true));
      const report = (fault: string | null): void => void (replaced || (tiles.fault = fault));
      report(null);
      layer.setVisible(false);
      layer.setSource(null);
      await host.allowTiles(shown?.urlTemplate ?? null);
      if (!shown || replaced) return;

      const source = new XYZ({
        url: shown.urlTemplate,
        maxZoom: shown.maxZoom,
        tileLoadFunction: (tile, url) =>
          loadTile(tile as ImageTile, url).then(
            () => report(null),
            (error: unknown) => {
              if (tile.getState() === TileState.LOADING) tile.setState(TileState.ERROR);
              report(messageOf(error));
            },
          ),
      });
      layer.setSource(source);
      layer.setVisible(true);
    },
    { immediate: true },
  );
  return layer;
}
