// Set partitioning over the feeders that the search has met: the cheapest choice of them that serves each site once. With
// tight demands, it finds layouts that no series of small moves leads to.
// Rochat and Taillard, "Probabilistic diversification and intensification in local search for vehicle routing", 1995.

import { gatherIds } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { areIntegers, NONE } from '../base/graph.js';
import { mix } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import { BranchAndCut } from '../linear/branch-and-cut.js';
import type { Constraint } from '../linear/dual-simplex.js';
import { PAUSE_WORK } from '../search/solver.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import { capacityOf } from './problem.js';

interface Feeder {
  readonly cost: number;
  readonly source: number;
  readonly sites: Int32Array;
  /** The edge above each of those. */
  readonly up: Int32Array;
}

export class FeederPool {
  readonly #instance: Instance;
  readonly #parameters: CapacitatedParameters['partitioning'];
  /** By a hash of its source and its sites, the cheapest that was met. */
  readonly #feeders = new Map<number, Feeder>();
  readonly #members: Int32Array;
  /** By site: its dual value in the last linear programme. */
  #duals: Float64Array | undefined;

  constructor(instance: Instance, parameters: CapacitatedParameters['partitioning']) {
    [this.#instance, this.#parameters, this.#members] = [instance, parameters, new Int32Array(instance.siteCount)];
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
          hash += 4096 * mix(site + 1) + (mix(-site - 1) & 4095);
          cost += isRadial && forest.childCount[site] > 1 ? Infinity : forest.costAt(site);
        }
        counter.work += 6 + 1.5 * count;
        hashes.push(hash);
        if (!(cost < (this.#feeders.get(hash)?.cost ?? Infinity))) continue;
        const sites = this.#members.slice(0, count);
        this.#feeders.set(hash, { cost, source, sites, up: gatherIds(forest.up, sites) });
        counter.work += 80;
      }
    }
    return hashes;
  }

  /** Gives each cheaper forest that it finds to `offer`. The feeders come in by their reduced costs (sifting). */
  *solve(incumbent: Forest, offer: (up: Int32Array) => void): Generator<void> {
    const { siteCount, graph, counter, feeders: limit, rates } = this.#instance;
    const { maxFeeders, siftings } = this.#parameters;
    const own = this.collect(incumbent).flatMap((hash) => this.#feeders.get(hash) ?? []);
    const all = [...this.#feeders.values()];
    const isIntegral = areIntegers(graph.weight) && areIntegers(rates);
    let toBeat = incumbent.cost * (1 - 1e-9);
    this.#duals ??= Float64Array.from(
      this.#instance.demand,
      (demand) => (incumbent.cost * (demand / sumOf(this.#instance.demand) + 1 / siteCount)) / 2,
    );
    let basic: Feeder[] = [];
    for (let sifting = 1; sifting <= siftings; sifting++) {
      const duals = this.#duals;
      const reducedCost = Float64Array.from(all, ({ cost, sites }) =>
        sites.reduce((left, site) => left - duals[site], cost),
      );
      const chosen = [
        ...new Set([
          ...own,
          ...basic,
          ...Array.from(
            sortedOrder(reducedCost).subarray(0, sifting < siftings ? maxFeeders / 2 : maxFeeders),
            (i) => all[i],
          ),
        ]),
      ];
      counter.work += 25 * all.length;
      const search = new BranchAndCut<Constraint & { site?: number }>(
        {
          cost: Float64Array.from(chosen, ({ cost }) => cost),
          toBeat: () => toBeat,
          roundUp: (bound) => (isIntegral ? Math.ceil(bound - 1e-6) : bound),
          separate: () => [],
          offer(values, isWhole) {
            if (!isWhole) return;
            const [up, taken] = [new Int32Array(siteCount), chosen.filter((_, i) => values[i] > 0.5)];
            for (const feeder of taken) for (const [i, site] of feeder.sites.entries()) up[site] = feeder.up[i];
            toBeat = Math.min(toBeat, taken.reduce((sum, { cost }) => sum + cost, 0) * (1 - 1e-9));
            offer(up);
          },
        },
        counter,
      );
      const having = Array.from({ length: graph.nodeCount }, (): number[] => []);
      for (const [i, { sites, source }] of chosen.entries())
        for (const node of [...sites, source]) having[node].push(i);
      for (const [site, variables] of having.entries()) {
        if (site < siteCount) search.program.add({ site, variables: Int32Array.from(variables), lower: 1, upper: 1 });
        else if (limit < Infinity)
          search.program.add({ variables: Int32Array.from(variables), lower: -Infinity, upper: limit });
      }
      while (search.program.solve(counter.work + PAUSE_WORK) === 'unfinished') yield;
      const values = search.program.values();
      basic = [...basic.slice(-maxFeeders / 4), ...chosen.filter((_, i) => values[i] > 0)];
      this.#duals = new Float64Array(siteCount);
      for (const [{ site }, dual] of search.program.duals()) if (site !== undefined) this.#duals[site] = dual;
      if (sifting === siftings) for (const _ of search.run()) yield;
    }
  }
}
