// What supplying a range of nodes saves, for one exact layer of the merges' weights.
// A step puts a term at its earlier node, such that the terms from l upwards add up to the node's saving for l.
// The saving of l..r is then the sum of the terms at l or above, over the nodes up to r.
import { copyIds, gatherIds, withRoom } from '../base/arrays.js';
import { floats, type int, ints } from '../base/memory.js';
import { sortWithOrder } from '../base/sort.js';
import { DominanceSums } from './dominance-sums.js';
import type { Merges } from './kruskal.js';
import { findSteps, type RangeSteps, rangeSteps } from './range-steps.js';

/** Keeps all the terms, to answer ranges as they come in O(log n). O(n log n) time and memory. */
export class RangeSavings {
  /** How many terms the nodes up to each one have. */
  readonly #termCount: Int32Array;
  readonly #sums: DominanceSums;

  constructor(nodeCount: number, merges: Merges, weights: Float64Array) {
    const steps = rangeSteps(nodeCount, merges);
    let keys = new Int32Array(nodeCount);
    let terms = new Float64Array(nodeCount);
    let size = 0;
    this.#termCount = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      const count = findSteps(steps, node);
      keys = withRoom(keys, size + count);
      terms = withRoom(terms, size + count);
      for (let i = 0; i < count; i++, size++) {
        keys[size] = steps.earlier[i];
        terms[size] = termOf(steps, i, weights);
      }
      this.#termCount[node] = size;
    }
    this.#sums = new DominanceSums(keys.subarray(0, size), terms.subarray(0, size), nodeCount);
  }

  saving(first: number, last: number): number {
    return this.#sums.sum(this.#termCount[last], first);
  }
}

function termOf({ merge }: RangeSteps, step: int, weights: Float64Array): number {
  return step === 0 ? weights[merge[0]] : weights[merge[step]] - weights[merge[step - 1]];
}

/** Ranges in ascending order of their last node, and where each stood before. */
interface SortedRanges {
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly order: Int32Array;
}

/**
 * Adds to each range's cost what is left of `total` after its saving, in one sweep over the ranges' last nodes.
 * O((n + q) log n) steps, O(n + q) memory.
 */
export function sweepRangeCosts(
  nodeCount: number,
  merges: Merges,
  weights: Float64Array,
  total: number,
  first: ArrayLike<number>,
  last: ArrayLike<number>,
  costs: Float64Array,
): void {
  const sortedLast = copyIds(last);
  const order = sortWithOrder(sortedLast);
  const ranges = { first: gatherIds(first, order), last: sortedLast, order };
  sweepRanges(rangeSteps(nodeCount, merges), suffixSums(nodeCount), weights, total, ranges, costs);
}

/** @hot */
function sweepRanges(
  steps: RangeSteps,
  sums: SuffixSums,
  weights: Float64Array,
  total: number,
  { first, last, order }: SortedRanges,
  costs: Float64Array,
): void {
  for (let i = 0, node = 0; i < order.length; i++) {
    for (; node <= last[i]; node++) addTerms(steps, findSteps(steps, node), weights, sums);
    costs[order[i]] += total - sumFrom(sums, first[i]);
  }
}

const FAN_BITS = 4;
const FAN_MASK = (1 << FAN_BITS) - 1;

/** Sums kept by blocks of 1, 16, 256, …: terms outnumber questions, so adding is the cheaper of the two. */
interface SuffixSums {
  readonly sums: Float64Array;
  /** Where each size of block starts in `sums`. */
  readonly starts: Int32Array;
}

function suffixSums(size: number): SuffixSums {
  const starts = ints(Math.ceil((32 - Math.clz32(size)) / FAN_BITS));
  let end = 0;
  for (let level = 0; level < starts.length; level++) {
    starts[level] = end;
    end += ((size >> (FAN_BITS * level)) | FAN_MASK) + 1;
  }
  return { sums: floats(end), starts };
}

function addTerms(steps: RangeSteps, count: int, weights: Float64Array, { sums, starts }: SuffixSums): void {
  for (let i = 0; i < count; i++) {
    const term = termOf(steps, i, weights);
    for (let level = 0, block = steps.earlier[i]; level < starts.length; level++, block >>= FAN_BITS) {
      sums[starts[level] + block] += term;
    }
  }
}

function sumFrom({ sums, starts }: SuffixSums, first: int): number {
  let sum = sums[first];
  for (let level = 0; level < starts.length; level++) {
    const block = starts[level] + (first >> (FAN_BITS * level));
    for (let later = block | FAN_MASK; later > block; later--) sum += sums[later];
  }
  return sum;
}
