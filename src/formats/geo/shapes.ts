import { withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Polylines } from '../model/draft.js';

/** The vertices of features, in parts. A part is a line, a ring or a single point. Features come in order. */
export class Shapes {
  x = new Float64Array(64);
  y = new Float64Array(64);
  /** Absent until a vertex has a height. Those without one are at 0. */
  z: Float64Array<ArrayBuffer> | undefined;
  vertexCount = 0;
  partCount = 0;
  /** The feature of each part. */
  featureOf = new Int32Array(64);
  #starts = new Int32Array(64);

  startPart(feature: number): void {
    this.featureOf = withRoom(this.featureOf, this.partCount + 1);
    this.#starts = withRoom(this.#starts, this.partCount + 1);
    this.featureOf[this.partCount] = feature;
    this.#starts[this.partCount++] = this.vertexCount;
  }

  add(x: number, y: number, z = NaN): void {
    const vertex = this.vertexCount++;
    if (vertex === this.x.length) {
      this.x = withRoom(this.x, vertex + 1);
      this.y = withRoom(this.y, vertex + 1);
      this.z &&= withRoom(this.z, vertex + 1);
    }
    // Adding 0 makes one number of 0 and −0.
    this.x[vertex] = x + 0;
    this.y[vertex] = y + 0;
    if (!z) return;
    this.z ??= new Float64Array(this.x.length);
    this.z[vertex] = z;
  }

  /** The part's first vertex. It runs up to that of the next part. */
  startOf(part: number): number {
    return part < this.partCount ? this.#starts[part] : this.vertexCount;
  }

  /** Each feature as one polyline. */
  polylines(featureCount: number): Polylines {
    const [first, last] = [0, 0].map(() => new Int32Array(featureCount).fill(NONE));
    let isJump: Uint8Array | undefined;
    for (let part = 0; part < this.partCount; part++) {
      const [feature, start, end] = [this.featureOf[part], this.startOf(part), this.startOf(part + 1)];
      if (start === end) continue;
      last[feature] = end - 1;
      if (first[feature] === NONE) {
        first[feature] = start;
      } else {
        isJump ??= new Uint8Array(this.vertexCount);
        isJump[start] = 1;
      }
    }
    const used = (axis: Float64Array) => axis.subarray(0, this.vertexCount);
    return { x: used(this.x), y: used(this.y), z: this.z && used(this.z), isJump, first, last };
  }
}
