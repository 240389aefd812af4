import { NONE } from '../core/base/graph.js';
import { mix } from '../core/base/random.js';

/** Items 0 to count − 1 filed by a hash, in eight bytes an item. Ten million would not fit a `Map` on the heap. */
export class HashChains {
  readonly #heads: Int32Array;
  readonly #next: Int32Array;

  constructor(count: number, hashOf: (item: number) => number) {
    this.#heads = new Int32Array(2 ** (32 - Math.clz32(count))).fill(NONE);
    this.#next = new Int32Array(count);
    for (let item = count - 1; item >= 0; item--) {
      const bucket = this.#bucket(hashOf(item));
      this.#next[item] = this.#heads[bucket];
      this.#heads[bucket] = item;
    }
  }

  /** The items filed under this hash that pass the test, ascending. */
  filter(hash: number, test: (item: number) => boolean): number[] {
    const items: number[] = [];
    for (let item = this.#heads[this.#bucket(hash)]; item !== NONE; item = this.#next[item])
      if (test(item)) items.push(item);
    return items;
  }

  /** Whether a later item is the same as this one. Equal items must have equal hashes. */
  hasTwin(item: number, areSame: (a: number, b: number) => boolean): boolean {
    for (let other = this.#next[item]; other !== NONE; other = this.#next[other]) if (areSame(item, other)) return true;
    return false;
  }

  #bucket(hash: number): number {
    return mix(hash) & (this.#heads.length - 1);
  }
}

/** FNV-1a. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function hashPair(a: number, b: number): number {
  return mix(Math.min(a, b)) + Math.max(a, b);
}
