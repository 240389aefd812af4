/** Union–find with path halving and union by size: near O(1) an operation. */
export class DisjointSets {
  /** A parent, or at a root the negated size of its set. */
  readonly #up: Int32Array;

  constructor(count: number) {
    this.#up = new Int32Array(count).fill(-1);
  }

  find(item: number): number {
    const up = this.#up;
    let at = item;
    for (let parent = up[at]; parent >= 0; parent = up[at]) {
      const grandparent = up[parent];
      if (grandparent < 0) return parent;
      up[at] = grandparent;
      at = grandparent;
    }
    return at;
  }

  sizeOf(root: number): number {
    return -this.#up[root];
  }

  /** Puts the set of `root` into that of `host`, another root, which stays the root. */
  attach(root: number, host: number): void {
    this.#up[host] += this.#up[root];
    this.#up[root] = host;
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
