import { identity } from './arrays.js';

/** Seeded random numbers, the same on every platform: a Weyl sequence through a 32-bit mixing function. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = mix(seed);
  }

  /** At least 0 and below 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (mix(this.#state) >>> 0) / 2 ** 32;
  }

  /** An integer from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** An integer from `min` to `max`. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  permutation(count: number): Int32Array {
    const items = identity(count);
    this.shuffleFront(items, count);
    return items;
  }

  /** Moves `count` randomly chosen items to the front. */
  shuffleFront(items: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      const other = this.between(i, items.length - 1);
      const item = items[other];
      items[other] = items[i];
      items[i] = item;
    }
  }
}

/** The finaliser of MurmurHash3: every bit of the result depends on every bit of the word. */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
