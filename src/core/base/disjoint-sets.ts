// Disjoint sets with path halving and union by size: O(α(n)) an operation, amortised.
// Tarjan and van Leeuwen, "Worst-case analysis of set union algorithms", 1984.

import { type int, ints } from './memory.js';

export class DisjointSets {
  /** A parent, or at a root the negated size of its set. */
  readonly up: Int32Array;

  constructor(count: number) {
    this.up = ints(count).fill(-1);
  }

  find(item: number): number {
    return findRoot(this.up, item);
  }

  sizeOf(root: number): number {
    return -this.up[root];
  }

  attach(root: number, larger: number): void {
    attachRoot(this.up, root, larger);
  }

  /** Returns whether the two were in different sets. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    if (this.sizeOf(rootA) < this.sizeOf(rootB)) this.attach(rootA, rootB);
    else this.attach(rootB, rootA);
    return true;
  }
}

export function findRoot(up: Int32Array, item: int): int {
  let at = item;
  for (let parent = up[at]; parent >= 0; parent = up[at]) {
    const grandparent = up[parent];
    if (grandparent < 0) return parent;
    up[at] = grandparent;
    at = grandparent;
  }
  return at;
}

/** Puts the set of `root` into that of `larger`, another root, which stays the root. */
export function attachRoot(up: Int32Array, root: int, larger: int): void {
  up[larger] += up[root];
  up[root] = larger;
}
