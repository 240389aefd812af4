import { mix } from '../../core/base/random.js';

const coordinates = new Float64Array(3);
const words = new Int32Array(coordinates.buffer);

/** Numbers positions in order of first appearance. A hash table with linear probing, of a size known up front. */
export class Vertices {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  count = 0;
  readonly #slots: Int32Array;
  readonly #hasHeights: boolean;
  readonly #isDegrees: boolean;

  /** Unless `hasHeights`, positions above each other are the same. In degrees, so are longitudes 180 and −180. */
  constructor(most: number, hasHeights: boolean, isDegrees: boolean) {
    [this.x, this.y, this.z] = [0, 0, 0].map(() => new Float64Array(most));
    this.#slots = new Int32Array(2 ** (32 - Math.clz32(1.5 * most + 1)));
    this.#hasHeights = hasHeights;
    this.#isDegrees = isDegrees;
  }

  /** The first that is there, or NONE. */
  find(x: number, y: number, z = 0): number {
    return this.#slots[this.#slotOf(x, y, z)] - 1;
  }

  /** The first that is there. If there is none, or `isNew`, one is added. */
  take(x: number, y: number, z: number, isNew = false): number {
    const slot = this.#slotOf(x, y, z);
    if (this.#slots[slot] === 0 || isNew) {
      this.x[this.count] = x;
      this.y[this.count] = y;
      this.z[this.count++] = z;
      this.#slots[slot] ||= this.count;
    }
    return this.#slots[slot] - 1;
  }

  #slotOf(x: number, y: number, z: number): number {
    const slots = this.#slots;
    const isWrapped = this.#isDegrees && Math.abs(x) === 180;
    coordinates[0] = isWrapped ? 180 : x;
    coordinates[1] = y;
    coordinates[2] = this.#hasHeights ? z : 0;
    let slot =
      mix(mix(mix(words[0] ^ words[5]) ^ words[1] ^ words[4]) ^ mix(words[2] ^ mix(words[3]))) & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      const isSameX = this.x[other] === x || (isWrapped && this.x[other] === -x);
      if (isSameX && this.y[other] === y && (!this.#hasHeights || this.z[other] === z)) break;
    }
    return slot;
  }
}
