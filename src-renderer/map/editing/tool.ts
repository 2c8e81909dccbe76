import type { ShallowRef } from 'vue';
import type { Point } from '#shared/geo/plane';
import type { Scene, Sketch } from '../scene';
import type { Hit } from '../scene';

export interface Pointer {
  at: Point;
  /** Shift, or the platform's key for adding to a selection. */
  extend: boolean;
  shift: boolean;
  alt: boolean;
  /** True when Enter stands in for a click. */
  byKey: boolean;
}

export interface Drag {
  move(pointer: Pointer): void;
  end(pointer: Pointer): void;
  cancel(): void;
}

/** How one tool answers the pointer and the keyboard. */
export interface ToolBehaviour {
  hover?(pointer: Pointer): void;
  /** Asked as the button goes down. Null leaves the drag to pan the map. */
  drag?(pointer: Pointer): Drag | null;
  click?(pointer: Pointer): void;
  doubleClick?(pointer: Pointer): void;
  /** True when the key was used. */
  key?(key: string): boolean;
}

export interface ToolContext {
  scene(): Scene;
  metresPerPx(): number;
  sketch: ShallowRef<Sketch | null>;
  hovered: ShallowRef<Hit | null>;
}
