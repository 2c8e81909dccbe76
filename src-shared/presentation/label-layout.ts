/** Finds each label a place beside its symbol where it covers no symbol and no other label. */

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Side = keyof typeof SIDES;

export interface LabelRequest {
  x: number;
  y: number;
  /** How far the label keeps from its anchor; 0 tries the anchor itself first. */
  clearance: number;
  /** The side to try first. */
  side?: Side;
  width: number;
  height: number;
}

const BUCKET_PX = 48;
const DIAGONAL = Math.SQRT1_2;
const SIDES = { right: [1, 0], left: [-1, 0], below: [0, 1], above: [0, -1] };
const DIRECTIONS = [...Object.values(SIDES), [1, 1], [1, -1], [-1, 1], [-1, -1]];

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

export class LabelLayout {
  private readonly buckets = new Map<number, Box[]>();

  constructor(
    private readonly widthPx: number,
    private readonly heightPx: number,
  ) {}

  reserve(box: Box): void {
    for (const key of this.keysOf(box)) {
      const bucket = this.buckets.get(key);
      if (bucket) bucket.push(box);
      else this.buckets.set(key, [box]);
    }
  }

  /** Null when there is no room. Those placed first have the pick of the places. */
  place(
    { x, y, clearance, side = 'right', width, height }: LabelRequest,
    suits: (box: Box) => boolean = () => true,
  ): Box | null {
    const first = clearance === 0 ? [0, 0] : SIDES[side];
    for (const [across, down] of [first, ...DIRECTIONS]) {
      const gap = across && down ? clearance * DIAGONAL + 2 : clearance;
      const left = x + across * (gap + width / 2) - width / 2;
      const top = y + down * (gap + height / 2) - height / 2;
      const box = { left, top, width, height };
      if (left < 0 || top < 0 || left + width > this.widthPx || top + height > this.heightPx) continue;
      if (this.keysOf(box).some((key) => this.buckets.get(key)?.some((other) => overlap(box, other)))) continue;
      if (!suits(box)) continue;
      this.reserve(box);
      return box;
    }
    return null;
  }

  private keysOf({ left, top, width, height }: Box): number[] {
    const keys: number[] = [];
    for (let row = Math.floor(top / BUCKET_PX); row * BUCKET_PX <= top + height; row++) {
      for (let column = Math.floor(left / BUCKET_PX); column * BUCKET_PX <= left + width; column++) {
        keys.push(row * 1024 + column);
      }
    }
    return keys;
  }
}
