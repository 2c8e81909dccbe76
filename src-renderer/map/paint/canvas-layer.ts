import Layer from 'ol/layer/Layer';
import type { FrameState } from 'ol/Map';
import { watch, type ComputedRef } from 'vue';
import type { Picture } from '#shared/presentation/coverage/paint';
import { interfaceScale } from '../../state/theme';
import { Viewport } from '../viewport';

export type Painter = (context: CanvasRenderingContext2D, viewport: Viewport) => void;

export function canvasOf({ widthPx, heightPx, rgba }: Picture): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: widthPx, height: heightPx });
  canvas.getContext('2d')?.putImageData(new ImageData(rgba, widthPx, heightPx), 0, 0);
  return canvas;
}

/**
 * A layer that is painted straight from the project, again whenever the view or the painter changes. Features would
 * have to be kept in step with each edit, and a hundred thousand of them take too long to draw.
 */
export function canvasLayer(painter: ComputedRef<Painter>, className: string): Layer {
  const canvas = Object.assign(document.createElement('canvas'), { className });
  Object.assign(canvas.style, { position: 'absolute', width: '100%', height: '100%' });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  let painted: { painter: Painter; frame: string } | null = null;

  function render({ size: [widthPx, heightPx], viewState: { center, resolution } }: FrameState): HTMLElement {
    const frame = [widthPx, heightPx, devicePixelRatio, ...center, resolution].join();
    if (painted?.frame === frame && painted.painter === painter.value) return canvas;
    painted = { painter: painter.value, frame };

    const [width, height] = [Math.round(widthPx * devicePixelRatio), Math.round(heightPx * devicePixelRatio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const scale = interfaceScale();
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(devicePixelRatio * scale, devicePixelRatio * scale);
    context.lineJoin = context.lineCap = 'round';
    const centre = { xM: center[0], yM: center[1] };
    painter.value(context, new Viewport(centre, resolution * scale, widthPx / scale, heightPx / scale));
    context.restore();
    return canvas;
  }

  const layer = new Layer({ render });
  watch(painter, () => layer.changed());
  return layer;
}
