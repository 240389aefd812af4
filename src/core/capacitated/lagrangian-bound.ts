// A Lagrangian bound over q-arbs. The rule that each site is served once is relaxed, with a multiplier for each, so
// that the best feeder through a site is a dynamic programme over loads. It ignores crossings and bends. O(Q m + Q² n)
// a step, for a capacity of Q units.
// The q-arbs are those of Uchoa and others, "Robust branch-cut-and-price for the capacitated minimum spanning tree
// problem over a large extended formulation", 2008. The multipliers follow Barahona and Anbil, "The volume algorithm",
// 2000.

import { sumOf } from '../base/exact.js';
import { sortedOrder } from '../base/sort.js';
import type { Relaxation } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import { CAPACITATED_PARAMETERS } from './parameters.js';
import { cableTypeFor, capacityOf } from './problem.js';

type Parameters = CapacitatedParameters['lagrangian'];

export class LagrangianBound {
  bound = 0;
  readonly #instance: Relaxation;
  readonly #parameters: Parameters;
  readonly #units: Int32Array;
  /** The capacity in units, plus one. */
  readonly #width: number;
  readonly #rateAt: Float64Array;
  /** By site and load: the cheapest tree from the site, with the load of its last branch; and the cheapest branch, with its site. */
  readonly #tree: Float64Array;
  readonly #lastBranch: Int32Array;
  readonly #branch: Float64Array;
  readonly #child: Int32Array;
  readonly #visits: Float64Array;
  readonly #meanVisits: Float64Array;
  #multipliers: Float64Array;
  #value = -Infinity;
  #stepSize: number;
  #failures = 0;

  /** Undefined if the demands or the size do not suit it. */
  static of(instance: Relaxation, parameters = CAPACITATED_PARAMETERS.lagrangian): LagrangianBound | undefined {
    const unit = unitFor(instance, parameters.maxUnits);
    return !instance.isPartial && unit !== undefined && instance.graph.weight.length <= parameters.maxEdges
      ? new LagrangianBound(instance, unit, parameters)
      : undefined;
  }

  private constructor(instance: Relaxation, unit: number, parameters: Parameters) {
    const { siteCount, demand, rates, lists } = instance;
    [this.#instance, this.#parameters, this.#stepSize] = [instance, parameters, parameters.stepSize.first];
    // Rounded down, so that every true feeder still fits.
    this.#units = Int32Array.from(demand, (amount) => unitsIn(amount, unit));
    this.#width = unitsIn(capacityOf(instance), unit) + 1;
    this.#rateAt = new Float64Array(this.#width).map((_, load) => rates[cableTypeFor(instance, load * unit)]);
    [this.#tree, this.#branch] = [0, 0].map(() => new Float64Array(siteCount * this.#width));
    [this.#lastBranch, this.#child] = [0, 0].map(() => new Int32Array(siteCount * this.#width));
    [this.#visits, this.#meanVisits] = [0, 0].map(() => new Float64Array(siteCount));
    this.#multipliers = new Float64Array(siteCount).map((_, site) => rates[0] * lists.weight[lists.start[site]]);
  }

  /** One step towards `upperBound`, the cost of a known layout. */
  improve(upperBound: number): void {
    const [visits, mean] = [this.#visits, this.#meanVisits];
    const step =
      this.#value === -Infinity
        ? 0
        : (this.#stepSize * (upperBound - this.#value)) / (sumOf(mean.map((count) => (1 - count) ** 2)) || 1);
    const multipliers = this.#multipliers.map((multiplier, site) => multiplier + step * (1 - mean[site]));
    const value = this.#solve(multipliers);
    const isAligned = sumOf(visits.map((count, site) => (1 - count) * (1 - mean[site]))) > 0;
    const blend = this.#value === -Infinity ? 1 : this.#parameters.blend;
    for (let site = 0; site < mean.length; site++) mean[site] += blend * (visits[site] - mean[site]);
    const { growth, max, decay, failures, min } = this.#parameters.stepSize;
    if (value > this.#value) {
      [this.#value, this.#multipliers, this.#failures] = [value, multipliers, 0];
      this.#stepSize = Math.min(this.#stepSize * (isAligned ? growth : 1), max);
    } else if (++this.#failures % failures === 0) {
      this.#stepSize = Math.max(this.#stepSize * decay, min);
    }
    this.bound = Math.max(this.#value, 0);
  }

  #solve(multipliers: Float64Array): number {
    const { siteCount, lists, graph, feeders, demand, counter } = this.#instance;
    const width = this.#width;
    for (let load = 1; load < width; load++) this.#fillLoad(load, multipliers);
    const offers = new Float64Array(siteCount).fill(Infinity);
    const loads = new Int32Array(siteCount);
    for (let slot = lists.start[siteCount]; slot < lists.start[graph.nodeCount]; slot++) {
      const site = lists.neighbour[slot];
      for (let load = 1; load < width && site < siteCount; load++) {
        const offer = lists.weight[slot] * this.#rateAt[load] + this.#tree[site * width + load];
        if (offer < offers[site]) [offers[site], loads[site]] = [offer, load];
      }
    }
    const [fewest, most] = [
      Math.ceil(sumOf(demand) / capacityOf(this.#instance)),
      feeders * (graph.nodeCount - siteCount),
    ];
    let value = sumOf(multipliers);
    const open: number[] = [];
    for (const [rank, site] of sortedOrder(offers).entries()) {
      if (rank >= most || (rank >= fewest && offers[site] >= 0)) break;
      value += offers[site];
      open.push(site * width + loads[site]);
    }
    this.#visits.fill(0);
    while (open.length > 0) {
      const entry = open.pop() as number;
      const last = this.#lastBranch[entry];
      if (last === 0) this.#visits[Math.floor(entry / width)]++;
      else open.push(entry - last, this.#child[entry - (entry % width) + last] * width + last);
    }
    counter.work += 30 * siteCount;
    return value;
  }

  #fillLoad(load: number, multipliers: Float64Array): void {
    const {
      siteCount,
      lists: { start, neighbour, weight },
      isRadial,
      counter,
    } = this.#instance;
    const [tree, branch, width, rate] = [this.#tree, this.#branch, this.#width, this.#rateAt[load]];
    let lowest = Infinity;
    for (let site = 0; site < siteCount; site++) {
      const row = site * width;
      const below = load - this.#units[site];
      tree[row + load] = below === 0 ? -multipliers[site] : Infinity;
      this.#lastBranch[row + load] = 0;
      for (let last = isRadial ? Math.max(below, 1) : 1; last <= below; last++) {
        if (!(tree[row + load - last] + branch[row + last] < tree[row + load])) continue;
        tree[row + load] = tree[row + load - last] + branch[row + last];
        this.#lastBranch[row + load] = last;
      }
      lowest = Math.min(lowest, tree[row + load]);
    }
    for (let site = 0; site < siteCount; site++) {
      let [least, slot] = [Infinity, start[site]];
      for (; slot < start[site + 1] && rate * weight[slot] + lowest < least; slot++) {
        if (neighbour[slot] >= siteCount || !(rate * weight[slot] + tree[neighbour[slot] * width + load] < least))
          continue;
        least = rate * weight[slot] + tree[neighbour[slot] * width + load];
        this.#child[site * width + load] = neighbour[slot];
      }
      branch[site * width + load] = least;
      counter.work += (slot - start[site] + load) / 3;
    }
  }
}

/** Ticks are whole, so the nudge takes nothing past a multiple that it does not reach. */
function unitsIn(amount: number, unit: number): number {
  return Math.floor((amount / unit) * (1 + 1e-14));
}

/** Of the units in which every demand has at least one, that which loses least in rounding; of nearly equal ones, the largest. */
function unitFor(instance: Relaxation, maxUnits: number): number | undefined {
  const { demand } = instance;
  const capacity = capacityOf(instance);
  const least = demand.reduce((a, b) => Math.min(a, b));
  const units = [...new Set(demand)]
    .slice(0, maxUnits)
    .flatMap((amount) => Array.from({ length: maxUnits }, (_, parts) => amount / (parts + 1)));
  let [best, most] = [undefined as number | undefined, 0];
  for (const unit of units.filter((some) => some <= least && capacity / some <= maxUnits).sort((a, b) => b - a)) {
    const cables = sumOf(demand.map((amount) => unitsIn(amount, unit))) / unitsIn(capacity, unit);
    if (cables > 1.004 * most) [best, most] = [unit, cables];
  }
  return best;
}
