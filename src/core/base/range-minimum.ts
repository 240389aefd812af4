// Range minimum queries in O(1), after O(n) work: a sparse table over blocks of 64, and the minima from each item to
// both ends of its block. Values lie within ±2^30.
// Bender and Farach-Colton, "The LCA problem revisited", 2000.

import { lesser } from './arrays.js';
import { type int, ints } from './memory.js';

const BLOCK_BITS = 6;
const BLOCK_SIZE = 1 << BLOCK_BITS;

export interface RangeMinimum {
  readonly values: Int32Array;
  /** For each item, the minimum from the start of its block and then that to the end. */
  readonly toEnds: Int32Array;
  readonly blockCount: int;
  /** Row `level` holds the minimum of 2^level blocks, starting at each block. */
  readonly table: Int32Array;
}

export function rangeMinimum(values: Int32Array): RangeMinimum {
  const blockCount = Math.ceil(values.length / BLOCK_SIZE);
  const table = ints(blockCount * (32 - Math.clz32(blockCount)));
  const index = { values, toEnds: ints(2 * values.length), blockCount, table };
  scanBlocks(index);
  fillTable(index);
  return index;
}

/** The minimum of `values[first..last]`, both ends included. */
export function minimumBetween(index: RangeMinimum, first: int, last: int): int {
  const firstWhole = (first >> BLOCK_BITS) + 1;
  const endWhole = last >> BLOCK_BITS;
  if (firstWhole > endWhole) return scanRange(index.values, first, last);
  const { toEnds, table } = index;
  const ends = lesser(toEnds[2 * first + 1], toEnds[2 * last]);
  if (firstWhole === endWhole) return ends;
  const level = 31 - Math.clz32(endWhole - firstWhole);
  const row = level * index.blockCount;
  return lesser(ends, lesser(table[row + firstWhole], table[row + endWhole - (1 << level)]));
}

function scanRange(values: Int32Array, first: int, last: int): int {
  let least = values[first];
  for (let i = first + 1; i <= last; i++) least = lesser(least, values[i]);
  return least;
}

/** @hot */
function scanBlocks({ values, toEnds, table }: RangeMinimum): void {
  for (let first = 0; first < values.length; first += BLOCK_SIZE) {
    const last = lesser(first + BLOCK_SIZE, values.length) - 1;
    let forward = values[first];
    let backward = values[last];
    for (let up = first, down = last; up <= last; up++, down--) {
      forward = lesser(forward, values[up]);
      backward = lesser(backward, values[down]);
      toEnds[2 * up] = forward;
      toEnds[2 * down + 1] = backward;
    }
    table[first >> BLOCK_BITS] = forward;
  }
}

/** @hot */
function fillTable({ table, blockCount }: RangeMinimum): void {
  for (let half = 1, below = 0; 2 * half <= blockCount; half *= 2, below += blockCount) {
    for (let at = below; at + 2 * half <= below + blockCount; at++) {
      table[at + blockCount] = lesser(table[at], table[at + half]);
    }
  }
}
