const BLOCK_BITS = 4;
const BLOCK_MASK = (1 << BLOCK_BITS) - 1;

/**
 * The minimum of any range of integers in O(1), after O(n) work: a sparse table over blocks of 16,
 * and the minima from each item to both ends of its block. Values lie within ±2^30.
 */
export class RangeMinimum {
  readonly #values: Int32Array;
  readonly #fromBlockStart: Int32Array;
  readonly #toBlockEnd: Int32Array;
  readonly #blockCount: number;
  /** Row `level` holds the minimum of 2^level blocks, starting at each block. */
  readonly #table: Int32Array;

  constructor(values: Int32Array) {
    const blockCount = (values.length + BLOCK_MASK) >> BLOCK_BITS;
    this.#values = values;
    this.#blockCount = blockCount;
    this.#fromBlockStart = new Int32Array(values.length);
    this.#toBlockEnd = new Int32Array(values.length);
    this.#table = new Int32Array(blockCount * (32 - Math.clz32(blockCount)));
    scanBlocks(values, this.#fromBlockStart, this.#toBlockEnd, this.#table);
    fillTable(this.#table, blockCount);
  }

  /** The minimum of `values[first..last]`, both ends included. */
  between(first: number, last: number): number {
    const firstWhole = (first >> BLOCK_BITS) + 1;
    const endWhole = last >> BLOCK_BITS;
    if (firstWhole > endWhole) return scan(this.#values, first, last);
    const ends = lesser(this.#toBlockEnd[first], this.#fromBlockStart[last]);
    if (firstWhole === endWhole) return ends;
    const level = 31 - Math.clz32(endWhole - firstWhole);
    const row = level * this.#blockCount;
    return lesser(ends, lesser(this.#table[row + firstWhole], this.#table[row + endWhole - (1 << level)]));
  }
}

/** `Math.min` for small integers. The JIT gives that a branch, which random data mispredicts. */
export function lesser(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

function scan(values: Int32Array, first: number, last: number): number {
  let least = values[first];
  for (let i = first + 1; i <= last; i++) least = lesser(least, values[i]);
  return least;
}

function scanBlocks(values: Int32Array, fromStart: Int32Array, toEnd: Int32Array, blockMinima: Int32Array): void {
  for (let first = 0; first < values.length; first += BLOCK_MASK + 1) {
    const last = lesser(first + BLOCK_MASK, values.length - 1);
    let forward = values[first];
    let backward = values[last];
    for (let step = 0; first + step <= last; step++) {
      forward = lesser(forward, values[first + step]);
      backward = lesser(backward, values[last - step]);
      fromStart[first + step] = forward;
      toEnd[last - step] = backward;
    }
    blockMinima[first >> BLOCK_BITS] = forward;
  }
}

function fillTable(table: Int32Array, blockCount: number): void {
  for (let half = 1, below = 0; 2 * half <= blockCount; half *= 2, below += blockCount) {
    for (let at = below; at + 2 * half <= below + blockCount; at++) {
      table[at + blockCount] = lesser(table[at], table[at + half]);
    }
  }
}
