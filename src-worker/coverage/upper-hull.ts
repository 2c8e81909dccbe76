/** The upper convex hull of a profile that grows to the right. Whatever line rests on the profile touches a corner. */
export class UpperHull {
  size = 0;
  /** Each corner's number in the profile, and its place. */
  readonly points: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;

  constructor(capacity: number) {
    this.points = new Int32Array(capacity);
    this.x = new Float64Array(capacity);
    this.y = new Float64Array(capacity);
  }

  /** Whether a place lies above the line through this corner and the next. */
  private isAboveEdge(corner: number, atX: number, atY: number): boolean {
    const { x, y } = this;
    return (atY - y[corner]) * (x[corner + 1] - x[corner]) >= (y[corner + 1] - y[corner]) * (atX - x[corner]);
  }

  add(point: number, atX: number, atY: number): void {
    let { size } = this;
    while (size > 1 && this.isAboveEdge(size - 2, atX, atY)) size--;
    this.points[size] = point;
    this.x[size] = atX;
    this.y[size] = atY;
    this.size = size + 1;
  }

  /** The point that is seen highest from a place on the right. */
  horizonFrom(atX: number, atY: number): number {
    let first = 0;
    for (let last = this.size - 1; first < last;) {
      const middle = (first + last) >> 1;
      if (this.isAboveEdge(middle, atX, atY)) last = middle;
      else first = middle + 1;
    }
    return this.points[first];
  }

  /** The point that rises most over a line of this slope. */
  highestOver(slope: number): number {
    const { x, y } = this;
    let first = 0;
    for (let last = this.size - 1; first < last;) {
      const middle = (first + last) >> 1;
      if (y[middle + 1] - y[middle] <= slope * (x[middle + 1] - x[middle])) last = middle;
      else first = middle + 1;
    }
    return this.points[first];
  }
}
