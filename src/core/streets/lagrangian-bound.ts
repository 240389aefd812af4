// A Lagrangian bound from the multi-commodity flow formulation, with a commodity for each site. Flow conservation is
// relaxed. Each node then takes at most one arc in, and each arc the commodities that pay most for its cables, which is a
// fractional knapsack. The multipliers move by the volume algorithm. O(sites × arcs) a step.
// Crainic, Frangioni and Gendron, "Bundle-based relaxation methods for multicommodity capacitated fixed charge network
// design", 2001; Barahona and Anbil, "The volume algorithm", 2000.

import { gatherWeights, identity, placesIn, whereSet } from '../base/arrays.js';
import { NO_CHANGES } from '../base/changes.js';
import { sumOf } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { Dijkstra } from '../routes/dijkstra.js';
import type { WorkCounter } from '../search/solver.js';
import { ContractedProblem } from '../steiner/problem.js';
import { SteinerSolver } from '../steiner/solver.js';
import type { StreetParameters } from './parameters.js';
import type { StreetInstance } from './reductions.js';

export class FlowBound {
  /** On the cost of the edges, less the prizes won. */
  bound = -Infinity;
  readonly #instance: StreetInstance;
  readonly #parameters: StreetParameters['lagrangian'];
  readonly #counter: WorkCounter;
  readonly #sites: Int32Array;
  readonly #siteOf: Int32Array;
  readonly #demand: Float64Array;
  readonly #breakpoints: readonly number[];
  /** By node and then site: the multipliers of the best bound and of this step; this step's violations, and their mean. */
  readonly #centre: Float64Array;
  readonly #trial: Float64Array;
  readonly #violation: Float64Array;
  readonly #direction: Float64Array;
  /** By slot, from `#usersStart`: the sites whose way may take the arc into the slot's node. */
  readonly #users: Int32Array;
  readonly #usersStart: Int32Array;
  /** The knapsack of one arc: its items by descending profit for a unit of demand. */
  readonly #items: Int32Array;
  readonly #ratios: Float64Array;
  #itemCount = 0;
  /** The room that the cheapest choice for the last arc gave its items. */
  #room = 0;
  #stepSize: number;
  #failures = 0;

  static of(
    instance: StreetInstance,
    parameters: StreetParameters['lagrangian'],
    counter: WorkCounter,
  ): FlowBound | undefined {
    const sites = identity(instance.nodeCount).filter((node) => instance.isTerminal[node] || instance.prize[node] > 0);
    return sites.length * instance.lists.edge.length <= parameters.maxPairs
      ? new FlowBound(instance, sites, parameters, counter)
      : undefined;
  }

  private constructor(
    instance: StreetInstance,
    sites: Int32Array,
    parameters: StreetParameters['lagrangian'],
    counter: WorkCounter,
  ) {
    const { nodeCount, lists, length, reach, sources, tariff } = instance;
    [this.#instance, this.#sites, this.#parameters, this.#counter] = [instance, sites, parameters, counter];
    [this.#siteOf, this.#demand, this.#breakpoints] = [
      placesIn(sites, nodeCount),
      gatherWeights(instance.demand, sites),
      tariff.breakpoints(),
    ];
    [this.#centre, this.#trial, this.#violation, this.#direction] = [0, 0, 0, 0].map(
      () => new Float64Array(nodeCount * sites.length),
    );
    [this.#items, this.#ratios, this.#stepSize] = [
      new Int32Array(sites.length),
      new Float64Array(sites.length),
      parameters.stepSize.first,
    ];
    const search = new Dijkstra({ ...lists, weight: gatherWeights(length, lists.edge) });
    const fromSource = search.start(sources).settleWithin(Infinity).distance.slice();
    const toSites = Array.from(instance.hasReach ? sites : [], (site) =>
      search.start([site]).settleWithin(Infinity).distance.slice(),
    );
    const users: number[] = [];
    this.#usersStart = new Int32Array(lists.edge.length + 1);
    for (let node = 0; node < nodeCount; node++) {
      for (let slot = lists.start[node]; slot < lists.start[node + 1]; slot++) {
        const tail = lists.neighbour[slot];
        const isLeaf = lists.start[node + 1] - lists.start[node] === 1;
        for (let site = 0; site < sites.length && !isLeaf; site++) {
          const isInReach =
            fromSource[tail] + length[lists.edge[slot]] + (toSites[site]?.[node] ?? 0) <= reach[sites[site]];
          if (sites[site] !== tail && sites[site] !== node && isInReach) users.push(site);
        }
        this.#usersStart[slot + 1] = users.length;
      }
    }
    this.#users = Int32Array.from(users);
    // Each site starts by paying the least that its demand can cost along its shortest way.
    const leastRate = Math.min(...this.#breakpoints.filter(Boolean).map((load) => tariff.rate(load) / load));
    for (let at = 0; at < this.#centre.length; at++)
      this.#centre[at] = this.#demand[at % sites.length] * leastRate * fromSource[Math.floor(at / sites.length)] || 0;
    counter.work += users.length + 10 * toSites.length * nodeCount;
  }

  get isSpent(): boolean {
    return this.#stepSize < this.#parameters.stepSize.min;
  }

  /** One step towards the cost of a known plan. */
  improve(target: number): void {
    const [centre, trial, violation, direction] = [this.#centre, this.#trial, this.#violation, this.#direction];
    const { blend, stepSize } = this.#parameters;
    let norm = 0;
    for (let at = 0; at < direction.length; at++) norm += direction[at] * direction[at];
    const step = norm > 0 ? (this.#stepSize * (target - this.bound)) / norm : 0;
    for (let at = 0; at < trial.length; at++) trial[at] = centre[at] + step * direction[at];
    const value = this.#solveRelaxation();
    const share = norm > 0 ? blend : 1;
    let agreement = 0;
    for (let at = 0; at < direction.length; at++) {
      agreement += direction[at] * violation[at];
      direction[at] += share * (violation[at] - direction[at]);
    }
    this.#counter.work += 0.4 * trial.length;
    if (value > this.bound) {
      [this.bound, this.#failures] = [value, 0];
      centre.set(trial);
      if (agreement >= 0) this.#stepSize = Math.min(this.#stepSize * stepSize.growth, stepSize.max);
    } else if (++this.#failures === stepSize.failures)
      [this.#stepSize, this.#failures] = [this.#stepSize * stepSize.decay, 0];
  }

  #solveRelaxation(): number {
    const {
      nodeCount,
      lists: { start, neighbour },
      isSource,
      isTerminal,
      prize,
    } = this.#instance;
    const [violation, count, demand] = [this.#violation, this.#sites.length, this.#demand];
    violation.fill(0);
    let total = 0;
    for (let node = 0; node < nodeCount; node++) {
      let [least, chosen] = [isTerminal[node] ? Infinity : 0, NONE];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const value = this.#priceArc(node, slot) - prize[node];
        if (value < least) [least, chosen] = [value, slot];
      }
      total += least;
      if (chosen === NONE) continue;
      const [tail, own] = [neighbour[chosen], this.#siteOf[node]];
      this.#priceArc(node, chosen);
      // What a node sends on, or takes for itself, less what comes in.
      if (own !== NONE && !isSource[tail]) violation[tail * count + own]++;
      for (let i = 0, room = this.#room; i < this.#itemCount; i++) {
        const site = this.#items[i];
        const share = demand[site] > room ? room / demand[site] : 1;
        room -= share * demand[site];
        violation[node * count + site] -= share;
        if (!isSource[tail]) violation[tail * count + site] += share;
      }
    }
    return total;
  }

  /** The least reduced cost of the arc from a slot's neighbour into its node. A site always takes its own commodity. */
  #priceArc(node: number, slot: number): number {
    const { lists, weight, length, tariff, isBare, demand: demandOf } = this.#instance;
    const [trial, items, ratios, demand, users] = [this.#trial, this.#items, this.#ratios, this.#demand, this.#users];
    if (lists.weight[slot] === Infinity) return Infinity;
    const edge = lists.edge[slot];
    const head = node * this.#sites.length;
    const tail = lists.neighbour[slot] * this.#sites.length;
    let count = 0;
    let work = 3;
    for (let at = this.#usersStart[slot], end = this.#usersStart[slot + 1]; at < end; at++) {
      const site = users[at];
      const profit = trial[head + site] - trial[tail + site];
      if (profit <= 0) continue;
      const ratio = profit / demand[site];
      let place = count++;
      for (; place > 0 && ratios[place - 1] < ratio; place--) {
        items[place] = items[place - 1];
        ratios[place] = ratios[place - 1];
      }
      work += 0.8 + 0.12 * (count - place);
      items[place] = site;
      ratios[place] = ratio;
    }
    this.#counter.work += work + 0.15 * (this.#usersStart[slot + 1] - this.#usersStart[slot]);
    this.#itemCount = count;
    let [least, taken, profit, next] = [Infinity, demandOf[node], 0, 0];
    for (const breakpoint of this.#breakpoints) {
      const capacity = isBare[edge] ? Infinity : breakpoint;
      if (capacity < demandOf[node]) continue;
      for (; next < count && taken + demand[items[next]] <= capacity; next++) {
        taken += demand[items[next]];
        profit += trial[head + items[next]] - trial[tail + items[next]];
      }
      const value =
        length[edge] * tariff.rate(breakpoint) - profit - (next < count ? ratios[next] * (capacity - taken) : 0);
      if (value < least) [least, this.#room] = [value, capacity - demandOf[node]];
      if (next === count) break;
    }
    return weight[edge] + least + (this.#siteOf[node] === NONE ? 0 : trial[tail + this.#siteOf[node]]);
  }
}

/** For any size: each terminal's demand pays the least rate for its shortest way, on top of a Steiner bound for the rest. */
export function separableBound(instance: StreetInstance, work: number, counter: WorkCounter): number {
  const { lists, length, sources, tariff, demand, isTerminal, prize, weight } = instance;
  const loads = tariff.breakpoints().filter(Boolean);
  const perUnit = Math.min(...loads.map((load) => tariff.rate(load) / load));
  const distance = new Dijkstra({ ...lists, weight: gatherWeights(length, lists.edge) })
    .start(sources)
    .settleWithin(Infinity).distance;
  const terminals = whereSet(isTerminal);
  const flow = terminals.reduce((sum, node) => sum + demand[node] * distance[node], 0);
  // Any line under the tariff will do. Its steepest, and one between, are tried.
  const bounds = [1, 0.5].map((steepness) => {
    const base = Math.min(...tariff.breakpoints().map((load) => tariff.rate(load) - steepness * perUnit * load));
    const graph = { ...instance, weight: weight.map((digging, edge) => digging + length[edge] * Math.max(base, 0)) };
    const steiner = new SteinerSolver(new ContractedProblem({ graph, terminals, sources, changes: NO_CHANGES }));
    for (const _ of steiner.run()) if (steiner.work > work / 2) break;
    counter.work += steiner.work;
    return steiner.bound + steepness * perUnit * flow;
  });
  return Math.max(...bounds) - sumOf(prize);
}
