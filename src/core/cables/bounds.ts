// Costs below which no layout can be. They ignore crossings and bends, which only add length.

import type { Adjacency } from '../base/adjacency.js';
import { identity } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import type { Graph } from '../base/graph.js';
import type { Meter } from '../base/improving.js';
import { sortedOrder } from '../base/sort.js';
import { Search } from '../routes/search.js';
import { SpanningForest } from '../spanning/spanning-forest.js';
import type { CableRules } from './rules.js';
import { capacityOf, kindFor } from './rules.js';

/** The relaxation takes capacities of up to this many of the least demand, and so many pairs. */
const [MOST_UNITS, MOST_PAIRS] = [64, 3e6];
/** The weight of the newest step in the running mean that steers the prizes. */
const BLEND = 0.05;

/** The edges that any layout may use: for points, all pairs. */
export interface Relaxation extends CableRules {
  readonly siteCount: number;
  readonly demand: Float64Array;
  readonly graph: Graph;
  /** Whether it has only the pairs of the cheapest tree, because all would be too many. */
  readonly isPartial?: boolean;
  readonly isRequired?: Uint8Array;
  /** Shortest first. */
  readonly lists: Adjacency;
  readonly meter: Meter;
}

/** Each unit of demand travels from its nearest source at the best rate; and all sites are joined at the cheapest. */
export function plainBound(
  { graph, lists, siteCount, demand, capacities, rates }: Relaxation,
  distances?: Float64Array,
): number {
  const sources = identity(graph.nodeCount).subarray(siteCount);
  const away = distances ?? new Search(lists).start(sources).settleWithin(Infinity).distance;
  const carriage = Math.min(...rates.map((rate, kind) => rate / capacities[kind]));
  const joined = demand.includes(0)
    ? away.reduce((most, distance, site) => (demand[site] > 0 ? Math.max(most, distance) : most), 0)
    : new SpanningForest(graph).withFreeNodes(sources).cost;
  return Math.max(carriage * sumOf(demand.map((amount, site) => amount * away[site])), rates[0] * joined);
}

/**
 * A Lagrangian bound. Each site pays a prize for being served, and may then be served any number of times, so that the
 * best feeder through each site is a dynamic programme over loads. The prizes follow the volume algorithm.
 */
export class PrizeBound {
  bound = 0;
  readonly #problem: Relaxation;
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
  #prizes: Float64Array;
  #value = -Infinity;
  #pace = 0.1;
  #failures = 0;

  /** Undefined if the demands or the size do not suit it. */
  static of(problem: Relaxation): PrizeBound | undefined {
    const unit = problem.demand.reduce((least, amount) => Math.min(least, amount));
    return !problem.isPartial && capacityOf(problem) / unit <= MOST_UNITS && problem.graph.weight.length <= MOST_PAIRS
      ? new PrizeBound(problem, unit)
      : undefined;
  }

  private constructor(problem: Relaxation, unit: number) {
    const { siteCount, demand, rates, lists } = problem;
    this.#problem = problem;
    // Rounded down, so that every true feeder still fits.
    this.#units = Int32Array.from(demand, (amount) => Math.floor(amount / unit));
    this.#width = Math.floor(capacityOf(problem) / unit) + 1;
    this.#rateAt = new Float64Array(this.#width).map((_, load) => rates[kindFor(problem, load * unit)]);
    [this.#tree, this.#branch] = [0, 0].map(() => new Float64Array(siteCount * this.#width));
    [this.#lastBranch, this.#child] = [0, 0].map(() => new Int32Array(siteCount * this.#width));
    [this.#visits, this.#meanVisits] = [0, 0].map(() => new Float64Array(siteCount));
    this.#prizes = new Float64Array(siteCount).map((_, site) => rates[0] * lists.weight[lists.start[site]]);
  }

  /** One step towards `ceiling`, the cost of a known layout. */
  improve(ceiling: number): void {
    const [visits, mean] = [this.#visits, this.#meanVisits];
    const step =
      this.#value === -Infinity
        ? 0
        : (this.#pace * (ceiling - this.#value)) / (sumOf(mean.map((count) => (1 - count) ** 2)) || 1);
    const prizes = this.#prizes.map((prize, site) => prize + step * (1 - mean[site]));
    const value = this.#solve(prizes);
    const isAligned = sumOf(visits.map((count, site) => (1 - count) * (1 - mean[site]))) > 0;
    const blend = this.#value === -Infinity ? 1 : BLEND;
    for (let site = 0; site < mean.length; site++) mean[site] += blend * (visits[site] - mean[site]);
    if (value > this.#value) {
      [this.#value, this.#prizes, this.#failures] = [value, prizes, 0];
      this.#pace = Math.min(this.#pace * (isAligned ? 1.2 : 1), 2);
    } else if (++this.#failures % 6 === 0) {
      this.#pace = Math.max(this.#pace * 0.66, 1e-4);
    }
    this.bound = Math.max(this.#value, 0);
  }

  #solve(prizes: Float64Array): number {
    const { siteCount, lists, graph, feeders, demand, meter } = this.#problem;
    const width = this.#width;
    for (let load = 1; load < width; load++) this.#fillLoad(load, prizes);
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
      Math.ceil(sumOf(demand) / capacityOf(this.#problem)),
      feeders * (graph.nodeCount - siteCount),
    ];
    let value = sumOf(prizes);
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
    meter.work += 30 * siteCount;
    return value;
  }

  #fillLoad(load: number, prizes: Float64Array): void {
    const {
      siteCount,
      lists: { start, neighbour, weight },
      isRadial,
      meter,
    } = this.#problem;
    const [tree, branch, width, rate] = [this.#tree, this.#branch, this.#width, this.#rateAt[load]];
    let lowest = Infinity;
    for (let site = 0; site < siteCount; site++) {
      const row = site * width;
      const below = load - this.#units[site];
      tree[row + load] = below === 0 ? -prizes[site] : Infinity;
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
      meter.work += (slot - start[site] + load) / 3;
    }
  }
}
