// The ids of OpenStreetMap's objects. An id is one object, however often a file has it, and it may need 64 bits.

import { binarySearch, gatherWeights, identity, indexesWhere, withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { sortedOrder } from '../../core/base/sort.js';

/** The version of a node's place that a way carries. Any copy of the node itself comes before it. */
export const CARRIED = -1;

/** The copies of one kind of object, numbered as they come. */
export class Copies {
  count = 0;
  #ids = new Float64Array(1024);
  #ranks = new Int32Array(1024);
  #latest: Int32Array | undefined;
  #carriedCount = 0;

  /** The highest version counts; of equals one that is full, as `out skel` is not; and then the last. */
  add(id: number, version: number, isFull: boolean): number {
    if (this.count === this.#ids.length)
      [this.#ids, this.#ranks] = [withRoom(this.#ids, this.count + 1), withRoom(this.#ranks, this.count + 1)];
    this.#ids[this.count] = id;
    this.#ranks[this.count] = 2 * version + +isFull;
    this.#carriedCount += +(version === CARRIED);
    return this.count++;
  }

  get hasRepeats(): boolean {
    const latest = this.latest();
    return indexesWhere(latest.length, (i) => this.#ranks[latest[i]] >= 0).length < this.count - this.#carriedCount;
  }

  /** The copy that counts for each id, by ascending id. Ask only once all have been added. */
  latest(): Int32Array {
    if (this.#latest) return this.#latest;
    const ids = this.#ids.subarray(0, this.count);
    const isSorted = ids.every((id, copy) => copy === 0 || id >= ids[copy - 1]);
    const order = isSorted ? identity(this.count) : sortedOrder(ids);
    let count = 0;
    for (let i = 0; i < order.length; i++) {
      const copy = order[i];
      if (count === 0 || ids[order[count - 1]] !== ids[copy]) order[count++] = copy;
      else if (this.#ranks[copy] >= this.#ranks[order[count - 1]]) order[count - 1] = copy;
    }
    this.#latest = order.subarray(0, count);
    return this.#latest;
  }

  /** Gives the copy that counts for an id, or NONE. */
  index(): (id: number) => number {
    const copies = this.latest();
    const ids = gatherWeights(this.#ids, copies);
    let last = 0;
    return (id) => {
      // The nodes of a way were mostly made one after the other.
      last = ids[last + 1] === id ? last + 1 : binarySearch(ids, id);
      return last === NONE ? NONE : copies[last];
    };
  }
}

/** Ids as numbers. One that a float would round stands as a number and a half, which no other id is. */
export class LongIds {
  readonly #numbers = new Map<string, number>();
  readonly #texts: string[] = [];

  add(text: string): number {
    if (!this.#numbers.has(text)) this.#numbers.set(text, this.#texts.push(text) - 0.5);
    return this.#numbers.get(text) as number;
  }

  /** NaN for a text that is not how any id is written. */
  find(text: string): number {
    const id = Number(text);
    return Number.isSafeInteger(id) && `${id}` === text ? id : (this.#numbers.get(text) ?? NaN);
  }

  written(id: number): number | string {
    return Number.isInteger(id) ? id : this.#texts[id - 0.5];
  }
}
