// Set partitioning over the feeders that the search has met, and others that are grown where the duals make them pay:
// the cheapest choice of them that serves each site once. With tight demands, it finds layouts that no series of small moves leads to.
// Rochat and Taillard, "Probabilistic diversification and intensification in local search for vehicle routing", 1995.

import type { Adjacency } from '../base/adjacency.js';
import { shortestFirst } from '../base/adjacency.js';
import { gatherIds, identity } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { areIntegers, NONE } from '../base/graph.js';
import { mix, Random } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import { BranchAndCut } from '../linear/branch-and-cut.js';
import type { Constraint } from '../linear/dual-simplex.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import { capacityOf } from './problem.js';

interface Feeder {
  readonly cost: number;
  readonly source: number;
  readonly sites: Int32Array;
  readonly edges: Int32Array;
}

export class FeederPool {
  readonly #instance: Instance;
  readonly #parameters: CapacitatedParameters['partitioning'];
  /** By a hash of its source and its sites, the cheapest that was met. */
  readonly #feeders = new Map<number, Feeder>();
  readonly #members: Int32Array;
  readonly #lists: Adjacency;
  readonly #random = new Random(1);
  /** By site: its Lagrangian multiplier. */
  #duals: Float64Array | undefined;

  constructor(instance: Instance, parameters: CapacitatedParameters['partitioning']) {
    [this.#instance, this.#parameters, this.#members] = [instance, parameters, new Int32Array(instance.siteCount)];
    this.#lists = shortestFirst(instance.graph);
  }

  /** Takes the feeders that keep the rules, whether or not the others do. Returns their hashes. */
  collect(forest: Forest): number[] {
    const { siteCount, graph, counter, isRadial } = this.#instance;
    const hashes: number[] = [];
    for (let source = siteCount; source < graph.nodeCount; source++) {
      for (let gate = forest.firstChild[source]; gate !== NONE; gate = forest.sibling[gate]) {
        if (forest.load[gate] > capacityOf(this.#instance)) continue;
        const count = forest.gather(gate, this.#members);
        let [hash, cost] = [source, 0];
        for (let i = 0; i < count; i++) {
          const site = this.#members[i];
          hash += hashOf(site);
          cost += isRadial && forest.childCount[site] > 1 ? Infinity : forest.costAt(site);
        }
        counter.work += 6 + 1.5 * count;
        hashes.push(hash);
        if (!(cost < (this.#feeders.get(hash)?.cost ?? Infinity))) continue;
        const sites = this.#members.slice(0, count);
        this.#feeders.set(hash, { cost, source, sites, edges: gatherIds(forest.up, sites) });
        counter.work += 80;
      }
    }
    return hashes;
  }

  /** Gives the edges of each cheaper forest that it finds to `offer`. */
  *solve(incumbent: Forest, offer: (edges: number[]) => void): Generator<void> {
    const { siteCount, graph, counter, feeders: limit, rates, demand } = this.#instance;
    const { corePerSite, pricings } = this.#parameters;
    const own = this.collect(incumbent).flatMap((hash) => this.#feeders.get(hash) ?? []);
    this.#duals ??= demand.map((amount) => (incumbent.cost * (amount / sumOf(demand) + 1 / siteCount)) / 2);
    const duals = this.#duals;
    let core = own;
    for (let pricing = 0; pricing < pricings; pricing++) {
      this.#grow(duals);
      const all = [...this.#feeders.values()];
      const order = sortedOrder(Float64Array.from(all, (feeder) => reducedCostOf(feeder, duals)));
      // Each site gets its own best, so that none lacks a choice. Lone sites fill any gap.
      const counts = new Int32Array(siteCount);
      const best = Array.from(order, (i) => all[i]).filter(({ sites }) => {
        const isWanted = sites.length === 1 || sites.some((site) => counts[site] < corePerSite * sites.length);
        if (isWanted) for (const site of sites) counts[site]++;
        return isWanted;
      });
      core = [...new Set([...own, ...best])];
      counter.work += 30 * all.length;
      if (pricing < pricings - 1) this.#improveDuals(duals, core, incumbent.cost);
      yield;
    }
    const isIntegral = areIntegers(graph.weight) && areIntegers(rates);
    let toBeat = incumbent.cost * (1 - 1e-9);
    // Each site is served once, so the duals come off the costs as a constant. The simplex method then starts near its end.
    const offset = sumOf(duals);
    const search = new BranchAndCut<Constraint>(
      {
        cost: Float64Array.from(core, (feeder) => reducedCostOf(feeder, duals)),
        toBeat: () => toBeat - offset,
        // Taking the feeder that is nearly chosen leads soonest to a layout.
        priorityOf: (_, value) => value,
        roundUp: (bound) => (isIntegral ? Math.ceil(bound + offset - 1e-6) - offset : bound),
        separate: () => [],
        offer(values, isWhole) {
          if (!isWhole) return;
          const taken = core.filter((_, i) => values[i] > 0.5);
          toBeat = Math.min(toBeat, taken.reduce((sum, { cost }) => sum + cost, 0) * (1 - 1e-9));
          offer(taken.flatMap(({ edges }) => [...edges]));
        },
      },
      counter,
    );
    const having = Array.from({ length: graph.nodeCount }, (): number[] => []);
    for (const [i, { sites, source }] of core.entries()) for (const node of [...sites, source]) having[node].push(i);
    for (const [node, variables] of having.entries())
      if (node < siteCount || limit < Infinity)
        search.program.add({
          variables: Int32Array.from(variables),
          lower: node < siteCount ? 1 : -Infinity,
          upper: node < siteCount ? 1 : limit,
        });
    for (const _ of search.run()) yield;
  }

  /** Subgradient steps. The simplex method's own duals are of no use here, since these programmes are so degenerate. */
  #improveDuals(duals: Float64Array, core: readonly Feeder[], upperBound: number): void {
    const { steps, stepSize } = this.#parameters;
    const lacking = new Float64Array(duals.length);
    let best = { bound: -Infinity, duals: duals.slice() };
    for (let step = 0; step < steps; step++) {
      let bound = sumOf(duals);
      lacking.fill(1);
      for (const feeder of core) {
        const reducedCost = reducedCostOf(feeder, duals);
        this.#instance.counter.work += 1 + feeder.sites.length / 4;
        if (reducedCost >= 0) continue;
        bound += reducedCost;
        for (const site of feeder.sites) lacking[site]--;
      }
      if (bound > best.bound) best = { bound, duals: duals.slice() };
      const length =
        (stepSize * (1 - step / steps) * (upperBound - best.bound)) /
        Math.max(sumOf(lacking.map((count) => count * count)), 1);
      for (let site = 0; site < duals.length; site++) duals[site] += length * lacking[site];
    }
    duals.set(best.duals);
  }

  /** Grows trees from random sites, as Prim's algorithm does with each dual as a prize, and keeps those that nearly pay. */
  #grow(duals: Float64Array): void {
    const { siteCount, demand, graph, rates, isRadial, isRequired, counter } = this.#instance;
    const { growthsPerSite, nearest, noise } = this.#parameters;
    if (isRadial || rates.length > 1 || isRequired.includes(1)) return;
    const [{ start, neighbour, edge: edgeAt, weight }, random] = [this.#lists, this.#random];
    const [typical, perDemand] = [Math.abs(sumOf(duals)) / siteCount, Math.abs(sumOf(duals)) / sumOf(demand)];
    const feederOf = identity(siteCount).map(
      (site) => edgeAt.subarray(start[site], start[site + 1]).find((edge) => graph.to[edge] >= siteCount) ?? NONE,
    );
    const [link, stamps] = [new Int32Array(siteCount), new Int32Array(siteCount)];
    for (let stamp = 1; stamp <= growthsPerSite * siteCount; stamp++) {
      const [sites, edges, frontier]: number[][] = [[], [], []];
      const [thrift, spread] = [perDemand * random.fraction(), noise * typical * random.fraction()];
      let [room, length, prizes, hash, feeder] = [capacityOf(this.#instance), 0, 0, 0, NONE];
      for (let site = random.below(siteCount); site !== NONE; ) {
        if (sites.push(site) > 1) length += graph.weight[edges[edges.push(link[site]) - 1]];
        stamps[site] = -stamp;
        room -= demand[site];
        prizes += duals[site];
        hash += hashOf(site);
        if (feederOf[site] !== NONE && (feeder === NONE || graph.weight[feederOf[site]] < graph.weight[feeder]))
          feeder = feederOf[site];
        const [cost, source] =
          feeder === NONE ? [Infinity, NONE] : [rates[0] * (length + graph.weight[feeder]), graph.to[feeder]];
        if (
          (sites.length === 1 || cost - prizes < typical / 2) &&
          cost < (this.#feeders.get(hash + source)?.cost ?? Infinity)
        ) {
          this.#feeders.set(hash + source, {
            cost,
            source,
            sites: Int32Array.from(sites),
            edges: Int32Array.of(feeder, ...edges),
          });
          counter.work += 100;
        }
        for (let slot = start[site]; slot < Math.min(start[site] + nearest, start[site + 1]); slot++) {
          const other = neighbour[slot];
          if (other >= siteCount || stamps[other] === -stamp || demand[other] > room) continue;
          if (stamps[other] !== stamp) frontier.push(other);
          if (stamps[other] !== stamp || weight[slot] < graph.weight[link[other]]) link[other] = edgeAt[slot];
          stamps[other] = stamp;
        }
        site = NONE;
        for (let i = 0, most = -Infinity; i < frontier.length; i++) {
          const other = frontier[i];
          if (stamps[other] !== stamp || demand[other] > room) continue;
          const gain =
            duals[other] - rates[0] * graph.weight[link[other]] - thrift * demand[other] + spread * random.fraction();
          if (gain > most) [most, site] = [gain, other];
        }
        counter.work += 25 + frontier.length;
      }
    }
  }
}

function reducedCostOf({ cost, sites }: Feeder, duals: Float64Array): number {
  let left = cost;
  for (let i = 0; i < sites.length; i++) left -= duals[sites[i]];
  return left;
}

/** The sum over a set of sites tells it from any other, all but surely. A clash would only lose a feeder. */
function hashOf(site: number): number {
  return 4096 * mix(site + 1) + (mix(-site - 1) & 4095);
}
