// The ids of OpenStreetMap's objects. An id is one object, however often a file has it, and it may need 64 bits.

import { accumulate, binarySearch, gatherWeights, identity, indexesWhere, withRoom } from '../../core/base/arrays.js';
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
  /** As in most files. No id then comes twice. */
  #isAscending = true;

  /** The highest version counts; of equals one that is full, as `out skel` is not; and then the last. */
  add(id: number, version: number, isFull: boolean): number {
    if (this.count === this.#ids.length)
      [this.#ids, this.#ranks] = [withRoom(this.#ids, this.count + 1), withRoom(this.#ranks, this.count + 1)];
    if (this.count > 0 && id <= this.#ids[this.count - 1]) this.#isAscending = false;
    this.#ids[this.count] = id;
    this.#ranks[this.count] = 2 * version + +isFull;
    this.#carriedCount += +(version === CARRIED);
    return this.count++;
  }

  /** By copy. */
  get ids(): Float64Array {
    return this.#ids.subarray(0, this.count);
  }

  get hasRepeats(): boolean {
    if (this.#isAscending) return false;
    const latest = this.latest();
    return indexesWhere(latest.length, (i) => this.#ranks[latest[i]] >= 0).length < this.count - this.#carriedCount;
  }

  /** The copy that counts for each id, by ascending id. Ask only once all have been added. */
  latest(): Int32Array {
    if (this.#latest) return this.#latest;
    const { ids } = this;
    const order = this.#isAscending ? identity(this.count) : sortedOrder(ids);
    let count = this.#isAscending ? this.count : 0;
    for (let i = count; i < order.length; i++) {
      const copy = order[i];
      if (count === 0 || ids[order[count - 1]] !== ids[copy]) order[count++] = copy;
      else if (this.#ranks[copy] >= this.#ranks[order[count - 1]]) order[count - 1] = copy;
    }
    this.#latest = order.subarray(0, count);
    return this.#latest;
  }

  /** Gives the copy that counts for an id, or NONE. */
  index(): (id: number) => number {
    const copies = this.#isAscending ? undefined : this.latest();
    const ids = copies ? gatherWeights(this.#ids, copies) : this.ids;
    // Ids fall into equal ranges, about four to a range, so that a search has few cache misses.
    const [least, rangeCount] = [ids[0], Math.ceil(ids.length / 4)];
    const scale = rangeCount / (ids[ids.length - 1] - least + 1);
    const rangeOf = (id: number) => Math.min(Math.floor((id - least) * scale), rangeCount - 1);
    const starts = new Int32Array(rangeCount + 1);
    for (let i = 0; i < ids.length; i++) starts[rangeOf(ids[i]) + 1]++;
    accumulate(starts, starts.length);
    return (id) => {
      const range = rangeOf(id);
      const place = range >= 0 ? binarySearch(ids, id, starts[range], starts[range + 1]) : NONE;
      return copies && place !== NONE ? copies[place] : place;
    };
  }
}

/** A set of ids that may hold a few more: one bit for each remainder. Neighbouring ids share a cache line. */
export function idFilter(mostIds: number): Int32Array {
  return new Int32Array(2 ** Math.min(32 - Math.clz32(mostIds), 26));
}

export function addId(filter: Int32Array, id: number): void {
  filter[(id >> 5) & (filter.length - 1)] |= 1 << id;
}

export function mayHaveId(filter: Int32Array, id: number): boolean {
  return (filter[(id >> 5) & (filter.length - 1)] & (1 << id)) !== 0;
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
