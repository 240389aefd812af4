// A wavelet matrix: the sum of the `count` lowest-ranked values of any range, in O(log n). Each level moves the items
// whose rank has a 0 in one bit to the front. A question takes all its range's front items if it needs that many, and
// follows the range into the half where the rest must come from.
// Claude, Navarro and Ordóñez, "The wavelet matrix", 2015.

import { copyIds, copyWeights, gatherIds } from '../base/arrays.js';
import { floats, type int, ints, release } from '../base/memory.js';
import { sortWithOrder } from '../base/sort.js';

/** Questions side by side: take `count[i]` items from the range [first[i], end[i]). */
export interface Ranges {
  readonly first: Int32Array;
  readonly end: Int32Array;
  readonly count: Int32Array;
}

interface Level {
  /** How many of the first i items go to the front, and their sum. */
  readonly frontCount: Int32Array;
  readonly frontSum: Float64Array;
}

/** Keeps every level, in O(n log n) memory, to answer questions as they come. */
export class SmallestSums {
  readonly #levels: Level[] = [];
  readonly #sorted: Float64Array;

  /** `ranks` is a permutation. Sums of the values must be exact in floating point. */
  constructor(ranks: Int32Array, values: Float64Array) {
    this.#sorted = buildLevels(
      ranks,
      values,
      () => emptyLevel(ranks.length),
      (level) => this.#levels.push(level),
    );
  }

  /** Adds each range's sum to `sums`, and uses the ranges up. */
  addTo(sums: Float64Array, ranges: Ranges): void {
    for (const level of this.#levels) descend(level, ranges, sums);
    addLastItems(this.#sorted, ranges, sums);
  }
}

/** Below the level of this bit, each range lies within a run of items that fits in the cache. */
const CACHED_BIT = 18;

/** As `SmallestSums.addTo`, in O(n) memory: all questions pass each level before the next replaces it. */
export function sweepSmallestSums(ranks: Int32Array, values: Float64Array, sums: Float64Array, ranges: Ranges): void {
  const reused = emptyLevel(ranks.length);
  let batch: Batch = { ranges, sums };
  const sorted = buildLevels(
    ranks,
    values,
    () => reused,
    (level, bit) => {
      descend(level, batch.ranges, batch.sums);
      if (bit === CACHED_BIT) batch = byPlace(ranges);
    },
  );
  addLastItems(sorted, batch.ranges, batch.sums);
  if (batch.order) addAt(batch.sums, batch.order, sums);
}

interface Batch {
  readonly ranges: Ranges;
  readonly sums: Float64Array;
  /** Where each question stood, if they were moved. */
  readonly order?: Int32Array;
}

/** The questions in the order of their ranges, so that those in one run of items follow each other. */
function byPlace({ first, end, count }: Ranges): Batch {
  const order = sortWithOrder(first);
  const ranges = { first, end: gatherIds(end, order), count: gatherIds(count, order) };
  release(end, count);
  return { ranges, sums: floats(order.length), order };
}

/** @hot */
function addAt(values: Float64Array, at: Int32Array, sums: Float64Array): void {
  for (let i = 0; i < at.length; i++) sums[at[i]] += values[i];
}

function emptyLevel(size: number): Level {
  return { frontCount: ints(size + 1), frontSum: floats(size + 1) };
}

/** Returns the values in their order below the last level. */
function buildLevels(
  ranks: Int32Array,
  values: Float64Array,
  take: () => Level,
  use: (level: Level, bit: number) => void,
) {
  const size = ranks.length;
  let items: Items = { ranks: copyIds(ranks), values: copyWeights(values) };
  let moved: Items = { ranks: ints(size), values: floats(size) };
  for (let bit = 31 - Math.clz32(Math.max(size - 1, 0)); bit >= 0; bit--) {
    const level = take();
    const period = 2 << bit;
    const frontTotal = ((size - (size % period)) >> 1) + Math.min(size % period, period >> 1);
    partition(items, moved, bit, frontTotal, level);
    use(level, bit);
    [items, moved] = [moved, items];
  }
  release(items.ranks, moved.ranks, moved.values);
  return items.values;
}

interface Items {
  readonly ranks: Int32Array;
  readonly values: Float64Array;
}

// The next two loops choose by masks and products, since a branch on a rank's bit cannot be predicted.

/** @hot */
function partition(items: Items, moved: Items, bit: int, frontTotal: int, level: Level): void {
  const { ranks, values } = items;
  const { ranks: movedRanks, values: movedValues } = moved;
  const { frontCount, frontSum } = level;
  let count = 0;
  let sum: number = 0;
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    const value = values[i];
    const toFront = (~rank >> bit) & 1;
    const at = (count + ((toFront - 1) & (frontTotal + i - count - count))) | 0;
    movedRanks[at] = rank;
    movedValues[at] = value;
    count = (count + toFront) | 0;
    sum += toFront * value;
    frontCount[i + 1] = count;
    frontSum[i + 1] = sum;
  }
}

/** @hot */
function descend({ frontCount, frontSum }: Level, { first, end, count }: Ranges, sums: Float64Array): void {
  const frontTotal = frontCount[frontCount.length - 1];
  for (let i = 0; i < sums.length; i++) {
    const start = first[i];
    const stop = end[i];
    const before = frontCount[start];
    const through = frontCount[stop];
    const takesAll = (through - before - count[i]) >> 31;
    sums[i] += (takesAll & 1) * (frontSum[stop] - frontSum[start]);
    count[i] -= takesAll & (through - before);
    first[i] = before + (takesAll & (frontTotal + start - before - before));
    end[i] = through + (takesAll & (frontTotal + stop - through - through));
  }
}

/** @hot */
function addLastItems(values: Float64Array, { first, count }: Ranges, sums: Float64Array): void {
  for (let i = 0; i < sums.length; i++) if (count[i] > 0) sums[i] += values[first[i]];
}
