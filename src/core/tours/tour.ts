import { copyIds, gatherWeights, inverse, prefixSums } from '../base/arrays.js';
import { checkIndex, checkSameLength, isIndex } from '../base/checks.js';
import { exactCosts, exactLayers } from '../base/exact.js';
import { areIntegers, invalidWeight, isWeight } from '../base/graph.js';
import { floats, type int, release } from '../base/memory.js';
import { sortedOrder } from '../base/sort.js';
import { type Ranges, SmallestSums, sweepSmallestSums } from './smallest-sums.js';
import type { Legs } from './tour-legs.js';

/** One exact layer of the legs' costs. */
interface Layer {
  /** The total of the first i legs, all direct. */
  readonly directBefore: Float64Array;
  /** What each leg costs more, or less, over the link. */
  readonly surcharge: Float64Array;
  index?: SmallestSums;
}

/**
 * The cost of any stretch of a tour when exactly so many of its legs cross one extra link.
 * A stretch runs from stop `first` to stop `last`, so it has the legs `first` to `last` − 1.
 *
 * Legs do not affect each other, so the link goes to those with the least surcharge; of equals, the earliest.
 */
export class TourIndex {
  readonly legCount: number;
  readonly #integral: boolean;
  readonly #layers: Layer[];
  /** Each leg's place in the order of surcharges. */
  readonly #ranks: Int32Array;
  /** How many of the first i legs have no direct route, none over the link, and neither. Null if all have both. */
  readonly #lacking: Record<'direct' | 'linked' | 'both', Float64Array> | null;

  /** O(m) for m legs. The first call of `cost` adds O(m log m) time and memory. */
  constructor(legs: Legs) {
    const { direct, linked, integral } = legs;
    checkSameLength('direct and linked', direct, linked);
    for (const costs of [direct, linked]) {
      // Before they are copied, which would turn null or text into a number.
      const bad = findBadCost(costs as Float64Array);
      if (bad >= 0) throw invalidWeight('The cost of a leg', costs[bad]);
    }
    const legCount = direct.length;
    const finite = floats(2 * legCount);
    finite.set(direct);
    finite.set(linked, legCount);
    const surcharge = floats(legCount);
    const missingCount = readLegs(finite, surcharge);
    const countLacking = (...routes: ArrayLike<number>[]) =>
      prefixSums(new Float64Array(legCount).map((_, leg) => +routes.every((costs) => costs[leg] === Infinity)));
    const order = sortedOrder(surcharge);
    release(surcharge);
    this.legCount = legCount;
    this.#ranks = inverse(order);
    release(order);
    this.#lacking =
      missingCount === 0
        ? null
        : { direct: countLacking(direct), linked: countLacking(linked), both: countLacking(direct, linked) };
    this.#integral = integral ?? areIntegers(finite);
    this.#layers = exactLayers(finite).map((layer) => {
      const [directLayer, linkedLayer] = [layer.subarray(0, legCount), layer.subarray(legCount)];
      addTimes(linkedLayer, -1, directLayer);
      return { directBefore: prefixSums(directLayer), surcharge: linkedLayer };
    });
  }

  /** The least cost of a stretch with exactly `uses` legs over the link; Infinity if there is no way. O(log m). */
  cost(first: number, last: number, uses: number): number {
    return this.#costs([first], [last], [uses], (layer, sums, ranges) => {
      layer.index ??= new SmallestSums(this.#ranks, layer.surcharge);
      layer.index.addTo(sums, ranges);
    })[0];
  }

  /** `cost` for many stretches at once, in O((m + q) log m) time and O(m + q) memory. */
  costs(first: ArrayLike<number>, last: ArrayLike<number>, uses: ArrayLike<number>): Float64Array {
    checkSameLength('first, last and uses', first, last, uses);
    return this.#costs(first, last, uses, (layer, sums, ranges) => {
      sweepSmallestSums(this.#ranks, layer.surcharge, sums, ranges);
    });
  }

  /** The `uses` legs of a stretch that should cross the link, ascending; null if there is no way. O(its length). */
  linkedLegs(first: number, last: number, uses: number): Int32Array | null {
    this.#check(first, last, uses);
    if (!this.#isPossible(first, last, uses)) return null;
    return this.#legsByRank(first, last).slice(0, uses).sort();
  }

  /** The cost of a stretch for every number of uses, from 0 to its number of legs. O(its length). */
  costByUses(first: number, last: number): Float64Array {
    this.#check(first, last, 0);
    const legs = this.#legsByRank(first, last);
    const costs = new Float64Array(legs.length + 1);
    for (const { directBefore, surcharge } of this.#layers) {
      const direct = directBefore[last] - directBefore[first];
      const surcharges = prefixSums(gatherWeights(surcharge, legs));
      for (let uses = 0; uses < costs.length; uses++) costs[uses] += direct + surcharges[uses];
    }
    return exactCosts(
      costs.map((cost, uses) => (this.#isPossible(first, last, uses) ? cost : Infinity)),
      this.#integral,
    );
  }

  #legsByRank(first: number, last: number): Int32Array {
    return sortedOrder(this.#ranks.subarray(first, last)).map((offset) => first + offset);
  }

  #costs(
    first: ArrayLike<number>,
    last: ArrayLike<number>,
    uses: ArrayLike<number>,
    addSurcharges: (layer: Layer, sums: Float64Array, ranges: Ranges) => void,
  ): Float64Array {
    const bad = findBadStretch(first, last, uses, this.legCount);
    if (bad >= 0) this.#check(first[bad], last[bad], uses[bad]);
    const [costs, ...finer] = this.#layers.map((layer) => {
      const sums = floats(first.length);
      const ranges = { first: copyIds(first), end: copyIds(last), count: copyIds(uses) };
      sumDirect(layer.directBefore, ranges, sums);
      addSurcharges(layer, sums, ranges);
      return sums;
    });
    for (const sums of finer) addTimes(costs, 1, sums);
    for (let i = 0; this.#lacking && i < costs.length; i++) {
      if (!this.#isPossible(first[i], last[i], uses[i])) costs[i] = Infinity;
    }
    return exactCosts(costs, this.#integral);
  }

  #isPossible(first: number, last: number, uses: number): boolean {
    if (!this.#lacking) return true;
    const { direct, linked, both } = this.#lacking;
    const mustUse = direct[last] - direct[first];
    const mayUse = last - first - (linked[last] - linked[first]);
    return mustUse <= uses && uses <= mayUse && both[last] === both[first];
  }

  #check(first: number, last: number, uses: number): void {
    checkIndex('Stop', last, this.legCount + 1);
    checkIndex('The first stop', first, last + 1);
    checkIndex('The number of uses', uses, last - first + 1);
  }
}

/**
 * @hot Takes the direct costs followed by the linked ones, puts 0 for a missing route, and returns how many were.
 * A leg that needs the link has a surcharge of −Infinity, and one that cannot use it +Infinity.
 */
function readLegs(costs: Float64Array, surcharge: Float64Array): int {
  for (let leg = 0; leg < surcharge.length; leg++) {
    surcharge[leg] = costs[leg] === Infinity ? -Infinity : costs[surcharge.length + leg] - costs[leg];
  }
  let missingCount = 0;
  for (let i = 0; i < costs.length; i++) {
    if (costs[i] !== Infinity) continue;
    costs[i] = 0;
    missingCount++;
  }
  return missingCount;
}

/** @hot */
function findBadCost(costs: Float64Array): int {
  for (let i = 0; i < costs.length; i++) if (costs[i] !== Infinity && !isWeight(costs[i])) return i;
  return -1;
}

/** @hot */
function findBadStretch(
  first: ArrayLike<number>,
  last: ArrayLike<number>,
  uses: ArrayLike<number>,
  legCount: int,
): int {
  for (let i = 0; i < first.length; i++) {
    const isStretch = isIndex(last[i], legCount + 1) && isIndex(first[i], last[i] + 1);
    if (!isStretch || !isIndex(uses[i], last[i] - first[i] + 1)) return i;
  }
  return -1;
}

/** @hot */
function sumDirect(directBefore: Float64Array, { first, end }: Ranges, sums: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] = directBefore[end[i]] - directBefore[first[i]];
}

/** @hot */
function addTimes(values: Float64Array, factor: number, others: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] += factor * others[i];
}
