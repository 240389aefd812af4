// Simulated annealing that may pass through infeasible solutions, at penalties that it adjusts as it goes.
// Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing", 1983.

import { sumOf } from '../base/exact.js';
import type { SearchContext } from './context.js';
import { crossingsOf } from './context.js';
import type { Crossings } from './crossings.js';
import { Forest } from './forest.js';
import type { Instance } from './instance.js';
import { Moves } from './moves.js';
import { PenaltyManager } from './penalty-manager.js';

export class SimulatedAnnealing {
  /** The best feasible forest, with its cost and its estimated detours. */
  best: { up: Int32Array; cost: number } | undefined;
  readonly forest: Forest;
  readonly #instance: Instance;
  readonly #context: SearchContext;
  readonly #penalties: PenaltyManager;
  readonly #moves: Moves;
  readonly #crossings: Crossings | undefined;
  /** What the estimated detours are multiplied by. */
  readonly #detourFactor: number;
  #detours = 0;

  constructor(instance: Instance, up: Int32Array, context: SearchContext, detourFactor: number) {
    [this.#instance, this.#context, this.#detourFactor] = [instance, context, detourFactor];
    const typicalDemand = sumOf(instance.demand) / instance.demand.filter(Boolean).length;
    this.forest = new Forest(instance, up);
    this.#penalties = new PenaltyManager(context.typicalLink, typicalDemand, context.parameters.penalties);
    this.#moves = new Moves(instance, this.forest, this.#penalties, context);
    this.#crossings = crossingsOf(instance, this.forest, context);
    this.#detours = detourFactor * (this.#crossings?.detours() ?? 0);
    this.#keepIfBest();
  }

  /** A move that costs `temperature` typical links more is taken with the chance 1/e. Moves start at one of `sites`. */
  run(work: number, temperature: number, sites: Int32Array): void {
    const { counter } = this.#instance;
    const { random, typicalLink, parameters, pool } = this.#context;
    const count = parameters.annealing.movesPerSite * Math.min(sites.length, parameters.annealing.maxBatchSites);
    for (const end = counter.work + work; counter.work < end; ) {
      let feasible = 0;
      for (let move = 0; move < count; move++) {
        this.#try(sites[random.below(sites.length)], -temperature * typicalLink * Math.log(1 - random.fraction()));
        feasible += +this.#isFeasible;
        if (pool && move % (parameters.partitioning.movesPerSite * sites.length) === 0) pool.collect(this.forest);
      }
      this.#penalties.update(feasible, count);
    }
  }

  get #isFeasible(): boolean {
    return this.forest.overload === 0 && this.forest.excess === 0 && !this.#crossings?.count;
  }

  get #penalisedCost(): number {
    const { cost, overload, excess } = this.forest;
    return cost + this.#penalties.overload * overload + this.#penalties.excess * excess;
  }

  /** Makes a move, and keeps it if it costs at most `threshold` more. */
  #try(site: number, threshold: number): void {
    const { forest } = this;
    const { typicalLink, parameters } = this.#context;
    const crossings = this.#crossings;
    const before = this.#penalisedCost;
    const penalty = this.#penalties.crossing;
    const crossingCost = crossings ? this.#detours + penalty * crossings.count : 0;
    // The move may also undo a crossing, but seldom more than one.
    const maxGain = Math.min(crossingCost, crossings?.count ? penalty : parameters.annealing.detourSlack * typicalLink);
    this.#moves.make(site, threshold + maxGain);
    if (forest.swaps.length === 0) return;
    let slack = before + threshold - this.#penalisedCost;
    if (crossings && slack + maxGain >= 0) {
      crossings.follow(1);
      slack += crossingCost - penalty * crossings.count;
      const detours = slack < 0 ? 0 : this.#detourFactor * crossings.detours(slack / this.#detourFactor);
      slack -= detours;
      if (slack < 0) crossings.follow(-1);
      else this.#detours = detours;
    }
    if (slack < 0) {
      forest.undo();
    } else {
      forest.commit();
      this.#keepIfBest();
    }
  }

  #keepIfBest(): void {
    const cost = this.forest.cost + this.#detours;
    if (!this.#isFeasible || cost >= (this.best?.cost ?? Infinity) * (1 - 1e-10)) return;
    this.best = { up: this.forest.up.slice(0, this.#instance.siteCount), cost };
    this.#instance.counter.work += 20 + this.#instance.siteCount / 30;
  }
}
