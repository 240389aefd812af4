import { gatherWeights, prefixSums } from './arrays.js';
import { checkIndex, checkSameLength } from './errors.js';
import { areMultiples, exactCost, exactLayers } from './exact.js';
import { checkWeight } from './graph.js';
import { type Ranges, SmallestSums, sweepSmallestSums } from './smallest-sums.js';
import { sortedOrder } from './sort.js';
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
  constructor({ direct, linked, integral }: Legs) {
    checkSameLength('direct and linked', direct, linked);
    const legCount = direct.length;
    const finite = new Float64Array(2 * legCount);
    const surcharge = new Float64Array(legCount);
    const complete = readLegs(direct, linked, finite, surcharge);
    const countLacking = (...routes: ArrayLike<number>[]) =>
      prefixSums(surcharge.map((_, leg) => +routes.every((costs) => costs[leg] === Infinity)));
    this.legCount = legCount;
    this.#ranks = inverse(sortedOrder(surcharge));
    this.#lacking = complete
      ? null
      : { direct: countLacking(direct), linked: countLacking(linked), both: countLacking(direct, linked) };
    this.#integral = integral ?? areMultiples(finite, 1);
    this.#layers = exactLayers(finite).map((layer) => {
      const directLayer = layer.subarray(0, legCount);
      return { directBefore: prefixSums(directLayer), surcharge: subtract(layer.subarray(legCount), directLayer) };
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
    return costs.map((cost, uses) => this.#answer(cost, first, last, uses));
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
    let costs: Float64Array | undefined;
    for (const layer of this.#layers) {
      const sums = this.#directCosts(layer, first, last, uses);
      addSurcharges(layer, sums, {
        first: new Int32Array(first),
        end: new Int32Array(last),
        count: new Int32Array(uses),
      });
      costs = this.#addLayer(sums, costs, first, last, uses);
    }
    return costs as Float64Array;
  }

  #directCosts(layer: Layer, first: ArrayLike<number>, last: ArrayLike<number>, uses: ArrayLike<number>) {
    const costs = new Float64Array(first.length);
    for (let i = 0; i < costs.length; i++) {
      this.#check(first[i], last[i], uses[i]);
      costs[i] = layer.directBefore[last[i]] - layer.directBefore[first[i]];
    }
    return costs;
  }

  #addLayer(
    sums: Float64Array,
    coarser: Float64Array | undefined,
    first: ArrayLike<number>,
    last: ArrayLike<number>,
    uses: ArrayLike<number>,
  ): Float64Array {
    for (let i = 0; i < sums.length; i++) {
      sums[i] = this.#answer(coarser ? coarser[i] + sums[i] : sums[i], first[i], last[i], uses[i]);
    }
    return sums;
  }

  #answer(cost: number, first: number, last: number, uses: number): number {
    return this.#isPossible(first, last, uses) ? exactCost(cost, this.#integral) : Infinity;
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
 * Copies the direct costs, then the linked ones, with 0 for a missing route. A leg that needs the link has a
 * surcharge of −Infinity, and one that cannot use it +Infinity. Returns whether no route is missing.
 */
function readLegs(direct: Legs['direct'], linked: Legs['linked'], finite: Float64Array, surcharge: Float64Array) {
  let complete = true;
  for (let leg = 0; leg < surcharge.length; leg++) {
    const without = direct[leg];
    const over = linked[leg];
    if (without === Infinity || over === Infinity) complete = false;
    finite[leg] = finiteCost(without);
    finite[surcharge.length + leg] = finiteCost(over);
    surcharge[leg] = without === Infinity ? -Infinity : over - without;
  }
  return complete;
}

function finiteCost(cost: number): number {
  if (cost === Infinity) return 0;
  checkWeight('The cost of a leg', cost);
  return cost;
}

function inverse(order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

function subtract(values: Float64Array, less: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] -= less[i];
  return values;
}
