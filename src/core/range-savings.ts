// What supplying a range of nodes saves, for one exact layer of the merges' weights.
// A step puts a term at its earlier node, such that the terms from l upwards add up to the node's saving for l.
// The saving of l..r is then the sum of the terms at l or above, over the nodes up to r.
import { withRoom } from './arrays.js';
import { DominanceSums } from './dominance-sums.js';
import type { Merges } from './kruskal.js';
import { RangeSteps } from './range-steps.js';
import { sortedOrder } from './sort.js';

/** Keeps all the terms, to answer ranges as they come in O(log n). O(n log n) time and memory. */
export class RangeSavings {
  /** How many terms the nodes up to each one have. */
  readonly #termCount: Int32Array;
  readonly #sums: DominanceSums;

  constructor(nodeCount: number, merges: Merges, weights: Float64Array) {
    const steps = new RangeSteps(nodeCount, merges);
    let keys = new Int32Array(nodeCount);
    let terms = new Float64Array(nodeCount);
    let size = 0;
    this.#termCount = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      const count = steps.advance(node);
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

function termOf({ merge }: RangeSteps, step: number, weights: Float64Array): number {
  return step === 0 ? weights[merge[0]] : weights[merge[step]] - weights[merge[step - 1]];
}

/** The savings of many ranges, in one sweep over their last nodes. O((n + q) log n) steps, O(n + q) memory. */
export function sweepRangeSavings(
  nodeCount: number,
  merges: Merges,
  weights: Float64Array,
  first: ArrayLike<number>,
  last: ArrayLike<number>,
): Float64Array {
  const savings = new Float64Array(first.length);
  sweep(new RangeSteps(nodeCount, merges), new SuffixSums(nodeCount), weights, sortedOrder(last), first, last, savings);
  return savings;
}

function sweep(
  steps: RangeSteps,
  sums: SuffixSums,
  weights: Float64Array,
  order: Int32Array,
  first: ArrayLike<number>,
  last: ArrayLike<number>,
  savings: Float64Array,
): void {
  for (let i = 0, node = 0; i < order.length; i++) {
    const range = order[i];
    for (const end = last[range]; node <= end; node++) addTerms(steps, steps.advance(node), weights, sums);
    savings[range] = sums.from(first[range]);
  }
}

function addTerms(steps: RangeSteps, count: number, weights: Float64Array, sums: SuffixSums): void {
  for (let i = 0; i < count; i++) sums.add(steps.earlier[i], termOf(steps, i, weights));
}

const FAN_BITS = 4;
const FAN_MASK = (1 << FAN_BITS) - 1;

/** Sums kept by blocks of 1, 16, 256, …: terms outnumber questions, so adding is the cheaper of the two. */
class SuffixSums {
  readonly #sums: Float64Array;
  /** Where each size of block starts in `sums`. */
  readonly #starts: Int32Array;

  constructor(size: number) {
    const starts = [0];
    for (let blocks = size; blocks > 0; blocks >>= FAN_BITS)
      starts.push(starts[starts.length - 1] + (blocks | FAN_MASK) + 1);
    this.#sums = new Float64Array(starts.pop() as number);
    this.#starts = Int32Array.from(starts);
  }

  add(at: number, term: number): void {
    for (let level = 0; level < this.#starts.length; level++) {
      this.#sums[this.#starts[level] + (at >> (FAN_BITS * level))] += term;
    }
  }

  from(first: number): number {
    const sums = this.#sums;
    let sum = sums[first];
    for (let level = 0; level < this.#starts.length; level++) {
      const block = this.#starts[level] + (first >> (FAN_BITS * level));
      for (let later = block | FAN_MASK; later > block; later--) sum += sums[later];
    }
    return sum;
  }
}
