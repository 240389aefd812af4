// A binary min-heap of integers by key. O(log n) a push or pop.
// Williams, "Algorithm 232: Heapsort", 1964.

import { withRoom } from './arrays.js';

export class Heap {
  // From slot 1. The slot after the last has the key Infinity, so every child can be compared with its sibling.
  #keys = new Float64Array(64).fill(Infinity);
  #items = new Int32Array(64);
  #size = 0;

  /** Infinity if the heap is empty. */
  get leastKey(): number {
    return this.#keys[1];
  }

  /** The item with the least key. It means nothing if the heap is empty. */
  get least(): number {
    return this.#items[1];
  }

  clear(): void {
    this.#size = 0;
    this.#keys[1] = Infinity;
  }

  push(key: number, item: number): void {
    let slot = ++this.#size;
    if (slot + 1 === this.#keys.length) {
      this.#keys = withRoom(this.#keys, slot + 2);
      this.#items = withRoom(this.#items, slot + 2);
    }
    const keys = this.#keys;
    const items = this.#items;
    keys[slot + 1] = Infinity;
    for (; slot > 1 && keys[slot >> 1] > key; slot >>= 1) {
      keys[slot] = keys[slot >> 1];
      items[slot] = items[slot >> 1];
    }
    keys[slot] = key;
    items[slot] = item;
  }

  /** Removes and returns the item with the least key. The heap must not be empty. */
  pop(): number {
    const keys = this.#keys;
    const items = this.#items;
    const least = items[1];
    const last = this.#size--;
    const key = keys[last];
    let slot = 1;
    for (let child = 2; child < last; child = 2 * slot) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[slot] = keys[child];
      items[slot] = items[child];
      slot = child;
    }
    keys[slot] = key;
    items[slot] = items[last];
    keys[last] = Infinity;
    return least;
  }
}
