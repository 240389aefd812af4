// Indexes answer by subtracting large sums, which in floating point would erase a small answer. These tools make such
// sums exact, in O(n).
// Rump, Ogita and Oishi, "Accurate floating-point summation", 2008; Shewchuk, "Adaptive precision floating-point
// arithmetic and fast robust geometric predicates", 1997.

import { SpanwiseError } from './errors.js';
import type { int } from './memory.js';

/** Returns the cost, unless it is a sum of integers too large to be held exactly. */
export function exactCost(cost: number, integral: boolean): number {
  if (cost > Number.MAX_SAFE_INTEGER && integral && cost !== Infinity) throw inexact(cost);
  return cost;
}

/** `exactCost` for many. */
export function exactCosts(costs: Float64Array, integral: boolean): Float64Array {
  const unsafe = integral ? findUnsafe(costs) : -1;
  if (unsafe >= 0) throw inexact(costs[unsafe]);
  return costs;
}

/** @hot */
function findUnsafe(costs: Float64Array): int {
  for (let i = 0; i < costs.length; i++) if (costs[i] > Number.MAX_SAFE_INTEGER && costs[i] !== Infinity) return i;
  return -1;
}

function inexact(cost: number): SpanwiseError {
  const message = `An answer of about ${cost.toPrecision(3)} is past 2^53, so it cannot be given exactly`;
  return new SpanwiseError('inexact', `${message}: give the weights in a larger unit.`, cost);
}

/**
 * Splits non-negative values into layers that add up to them, coarsest first. All values of a layer are
 * multiples of one power of two, chosen so that any total up to `headroom` times their sum is exact.
 * Integers with a small enough sum stay one layer, the array itself; typical fractions make two.
 */
export function exactLayers(values: Float64Array, headroom = 1): Float64Array[] {
  const layers: Float64Array[] = [];
  for (let rest = values; ; ) {
    const unit = finestExactUnit(headroom * sumOf(rest));
    if (findRemainder(rest, unit) < 0) return [...layers, rest];
    if (rest === values) rest = values.slice();
    layers.push(takeMultiples(rest, unit));
  }
}

function finestExactUnit(total: number): number {
  // The margin covers the rounding in `total` itself.
  return Math.max(2 ** (Math.ceil(Math.log2(total * 1.000001)) - 53), Number.MIN_VALUE);
}

/** @hot */
export function sumOf(values: Float64Array): number {
  let sum: number = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** @hot */
function findRemainder(values: Float64Array, unit: number): int {
  for (let i = 0; i < values.length; i++) if (Math.floor(values[i] / unit) * unit !== values[i]) return i;
  return -1;
}

function takeMultiples(rest: Float64Array, unit: number): Float64Array {
  const layer = new Float64Array(rest.length);
  for (let i = 0; i < rest.length; i++) {
    layer[i] = Math.floor(rest[i] / unit) * unit;
    rest[i] -= layer[i];
  }
  return layer;
}

/** A running total with no rounding error, kept as a few non-overlapping floats (Shewchuk's expansions). */
export class ExactSum {
  readonly #parts: number[] = [];

  constructor(terms: Iterable<number> = []) {
    for (const term of terms) this.add(term);
  }

  add(term: number): void {
    const parts = this.#parts;
    let kept = 0;
    let carry = term;
    for (let i = 0; i < parts.length; i++) {
      const sum = carry + parts[i];
      const share = sum - carry;
      const error = carry - (sum - share) + (parts[i] - share);
      if (error !== 0) parts[kept++] = error;
      carry = sum;
    }
    parts[kept] = carry;
    if (parts.length > kept + 1) parts.length = kept + 1;
  }

  get value(): number {
    let value = 0;
    for (let i = this.#parts.length - 1; i >= 0; i--) value += this.#parts[i];
    return value;
  }

  /** This total with `terms` added; the total itself is left as it is. */
  plus(terms: readonly number[]): number {
    const sum = new ExactSum(terms);
    for (const part of this.#parts) sum.add(part);
    return sum.value;
  }
}

/** Whether a cost is less than another by more than the rounding in adding up the same route in another order. */
export function isLess(cost: number, other: number): boolean {
  const areExact = Number.isSafeInteger(cost) && Number.isSafeInteger(other);
  return areExact ? cost < other : cost < other * (1 - 1e-14);
}
