// The search for a capacitated tree: rounds of simulated annealing, on the whole layout or on subproblems. The best
// forest of each is routed, and counts by its true cost.

import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';
import { otherEnd } from '../base/graph.js';
import { cheapestPlace } from '../routes/router.js';
import type { Solver, WarmStart } from '../search/solver.js';
import { SimulatedAnnealing } from './annealing.js';
import { capacityCutBounds } from './capacity-cuts.js';
import type { SearchContext } from './context.js';
import { searchContextOf } from './context.js';
import { subproblemContext, subproblemSites } from './decomposition.js';
import { solveExactly } from './exact.js';
import { infeasible } from './feasibility.js';
import { Forest, forestPreferring } from './forest.js';
import type { Formulation, Instance } from './instance.js';
import { LagrangianBound } from './lagrangian-bound.js';
import type { CapacitatedParameters } from './parameters.js';
import { CAPACITATED_PARAMETERS } from './parameters.js';
import type { CapacitatedSolution } from './problem.js';
import { cableTypeFor } from './problem.js';
import type { Layout } from './routing.js';
import { routeForest } from './routing.js';
import { FeederPool } from './set-partitioning.js';

export class CapacitatedSolver implements Solver<CapacitatedSolution> {
  bound: number;
  readonly budget: number;
  readonly #formulation: Formulation;
  readonly #instance: Instance;
  readonly #parameters: CapacitatedParameters;
  readonly #start: WarmStart | undefined;
  readonly #changedSites: readonly number[];
  readonly #context: SearchContext;
  /** By site: how many subproblems it has been in. */
  readonly #visits: Int32Array;
  #layout: Layout | undefined;
  #lastRouted = '';
  /** What the first temperatures are multiplied by. */
  #heat = 1;

  constructor(formulation: Formulation, start?: WarmStart, parameters = CAPACITATED_PARAMETERS) {
    const instance = { ...formulation.instance, counter: { work: 0 } };
    const moved = start?.moved?.map((node) => formulation.nodes.indexOf(node)).filter((site) => site >= 0) ?? [];
    // All feeders of a source move with it.
    this.#changedSites = moved.some((site) => site >= instance.siteCount)
      ? []
      : [...formulation.changedSites, ...moved];
    [this.#formulation, this.#instance, this.#parameters, this.#start] = [formulation, instance, parameters, start];
    const { demand, router } = instance;
    const isTight = !router && !demand.includes(0) && demand.some((amount) => amount !== demand[0]);
    this.#context = {
      ...searchContextOf(instance, formulation.conflicts(), parameters),
      pool: isTight ? new FeederPool(instance, parameters.partitioning) : undefined,
    };
    this.#visits = new Int32Array(instance.siteCount);
    this.bound = formulation.bound;
    const { usual, exponents, line, base } = parameters.budget;
    const hundreds = instance.siteCount / 100;
    this.budget =
      usual * Math.min(...exponents.map((power) => hundreds ** power), line.start + line.slope * hundreds) +
      base +
      (isTight ? parameters.partitioning.moreWork * Math.min(hundreds, 1) : 0);
  }

  get cost(): number {
    return this.#layout?.cost ?? Infinity;
  }

  get work(): number {
    return this.#instance.counter.work;
  }

  *run(): Generator<void> {
    const { siteCount, demand, graph, router } = this.#instance;
    const { rounds, decomposition, maxExactSites } = this.#parameters;
    const { heats, roundShare } = this.#parameters.partitioning;
    const isRepair = this.#start !== undefined;
    let up = this.#construct();
    // With no load, or with no cycle, there is only one layout.
    if (!demand.some(Boolean) || (!router && graph.from.length === siteCount)) this.bound = this.cost;
    else if (siteCount <= maxExactSites) this.#solveExactly();
    this.#closeGap();
    if (this.bound >= this.cost) return;
    if (isRepair && siteCount > decomposition.maxWholeSites) yield* this.#repair(up);
    for (let round = 0, boundRound = 1; ; round++) {
      const repairShare = rounds.repair.share * rounds.repair.growth ** Math.min(round, rounds.repair.growingRounds);
      const work =
        this.budget *
        (isRepair ? repairShare : round === 0 ? rounds.firstShare : this.#context.pool ? roundShare : rounds.share);
      up = this.#layout?.up ?? up;
      if (this.#context.pool && !isRepair) this.#heat = heats[round % heats.length];
      if (this.#suitsDecomposition(round)) yield* this.#annealSubproblems(up, work);
      else up = yield* this.#annealWhole(up, work, round);
      if (round > 0 && !isRepair) yield* this.#recombine();
      if (round === 0 && !isRepair && this.#layout && this.work > rounds.slowShare * this.budget) boundRound = 0;
      if (siteCount > maxExactSites && round === boundRound && (!isRepair || this.#start?.moved))
        yield* this.#raiseBound();
    }
  }

  solution(): CapacitatedSolution {
    const instance = this.#instance;
    const { nodes, keys, amountOf } = this.#formulation;
    if (this.bound === Infinity)
      throw infeasible(
        'every way to join the sites breaks a rule. Raise the capacity or the number of feeders, or allow more edges',
      );
    if (!this.#layout)
      throw new SpanwiseError(
        'conflict',
        'No layout was found that keeps all the rules, though one may exist. Raise the effort, the capacity or the number of feeders.',
      );
    const { cost, up, lengths, bends } = this.#layout;
    const { parent, gate, load } = new Forest({ ...instance, counter: { work: 0 } }, up);
    const sites = identity(instance.siteCount)
      .filter((site) => load[site] > 0)
      .sort((a, b) => keys[up[a]] - keys[up[b]]);
    return {
      cost,
      edges: Float64Array.from(sites, (site) => keys[up[site]]),
      from: gatherIds(nodes, gatherIds(parent, sites)),
      to: gatherIds(nodes, sites),
      length: gatherWeights(lengths, sites),
      load: gatherWeights(load, sites).map(amountOf),
      cableType: sites.map((site) => cableTypeFor(instance, load[site])),
      gate: gatherIds(nodes, gatherIds(gate, sites)),
      bends: Array.from(sites, (site) => bends[site].toReversed()),
    };
  }

  /** Tries the starts until one is feasible. Returns the last forest that it tried. */
  #construct(): Int32Array {
    const { keys, starts } = this.#formulation;
    const edgeOf = new Map(Array.from(keys, (key, edge) => [key, edge]));
    let up: Int32Array = new Int32Array(0);
    for (const start of this.#start ? [this.#start.edges] : starts()) {
      up = this.#tryForestOf(Array.from(start).flatMap((key) => edgeOf.get(key) ?? []));
      if (this.#layout) break;
    }
    return up;
  }

  #tryForestOf(edges: number[]): Int32Array {
    const up = forestPreferring(this.#instance, edges);
    this.#route(new SimulatedAnnealing(this.#instance, up, this.#context, 1).best?.up);
    return up;
  }

  #suitsDecomposition(round: number): boolean {
    const { siteCount, graph } = this.#instance;
    const { minFeeders, maxWholeSites } = this.#parameters.decomposition;
    const feeders = this.#layout?.up.filter((edge) => graph.to[edge] >= siteCount).length ?? 0;
    // The rounds go in pairs, of a hot one and a warm one.
    return feeders > minFeeders && (siteCount > maxWholeSites || (round > 0 && (round + 1) % 4 < 2));
  }

  *#annealWhole(up: Int32Array, work: number, round: number): Generator<void, Int32Array> {
    const instance = this.#instance;
    const changedSites = this.#changedSites;
    const { local, detourFactors, cautiousDetourFactor } = this.#parameters.rounds;
    const { steps, routingInterval, temperatures } = this.#parameters.annealing;
    const sites =
      this.#start && changedSites.length > 0 && round < local.rounds
        ? subproblemSites(instance, this.#context, up, changedSites, local.sites)
        : identity(instance.siteCount);
    const factor = round > 0 && !this.#layout ? cautiousDetourFactor : detourFactors[round % detourFactors.length];
    const annealing = new SimulatedAnnealing(instance, up, this.#context, factor);
    const first = temperatures[this.#start ? (round === 0 ? 'repair' : 'warm') : round % 2 === 1 ? 'hot' : 'warm'];
    for (let step = 0; step < steps; step++) {
      annealing.run(work / steps, this.#cooled(first, step / steps), sites);
      if ((step + 1) % routingInterval === 0) this.#route(annealing.best?.up);
      yield;
    }
    return annealing.forest.up;
  }

  *#annealSubproblems(start: Int32Array, work: number): Generator<void> {
    const visits = this.#visits;
    const { sites, routings, annealingPerRouting } = this.#parameters.decomposition;
    let up = start;
    for (let end = this.work + work, due = this.work + work / routings; this.work < end; ) {
      const seed = cheapestPlace(this.#context.random.permutation(visits.length), (site) => visits[site]).place;
      up = (yield* this.#annealSubproblem(up, [seed], sites, this.#parameters.rounds.detourFactors[0])) ?? up;
      const began = this.work;
      if (began < Math.min(due, end)) continue;
      this.#route(up);
      due = this.work + Math.max(work / routings, annealingPerRouting * (this.work - began));
      yield;
    }
  }

  /** Ever larger subproblems round the changes, until one gives a layout. */
  *#repair(up: Int32Array): Generator<void> {
    const changedSites = this.#changedSites;
    const { decomposition, rounds } = this.#parameters;
    for (let size = decomposition.sites; size <= decomposition.maxWholeSites && changedSites.length > 0; size *= 2) {
      const factor = size > decomposition.sites ? rounds.cautiousDetourFactor : rounds.detourFactors[0];
      this.#route(yield* this.#annealSubproblem(up, changedSites, size, factor));
      if (this.#layout) return;
    }
  }

  *#annealSubproblem(
    up: Int32Array,
    seeds: readonly number[],
    size: number,
    detourFactor: number,
  ): Generator<void, Int32Array | undefined> {
    const instance = this.#instance;
    const { workPerSite, steps, temperature } = this.#parameters.decomposition;
    const sites = subproblemSites(instance, this.#context, up, seeds, size);
    for (const site of sites) this.#visits[site]++;
    const context = subproblemContext(sites, instance, this.#context, up);
    const annealing = new SimulatedAnnealing(instance, up, context, detourFactor);
    for (let step = 0; step < steps; step++) {
      annealing.run((workPerSite * sites.length) / steps, this.#cooled(temperature, step / steps), sites);
      yield;
    }
    return annealing.best?.up;
  }

  /** The temperature after a share of a run. */
  #cooled(first: number, share: number): number {
    const { temperatures, coolingShare } = this.#parameters.annealing;
    return this.#heat * first * (temperatures.cold / (first * Math.sqrt(this.#heat))) ** (share / coolingShare);
  }

  *#recombine(): Generator<void> {
    const { pool, parameters } = this.#context;
    const end = this.work + parameters.partitioning.share * this.budget;
    for (const _ of this.#layout && pool
      ? pool.solve(new Forest(this.#instance, this.#layout.up), (edges) => this.#tryForestOf(edges))
      : []) {
      if (this.work > end) break;
      yield;
    }
  }

  *#raiseBound(): Generator<void> {
    const { lagrangian: parameters } = this.#parameters;
    const relaxation = { ...this.#formulation.relaxation, counter: this.#instance.counter };
    const lagrangian = this.#layout && LagrangianBound.of(relaxation, parameters);
    const end = this.work + parameters.budgetShare * this.budget;
    for (let step = 0; lagrangian && step < parameters.maxSteps && this.work < end; step++) {
      lagrangian.improve(this.cost);
      this.bound = Math.max(this.bound, lagrangian.bound * (1 - 1e-9));
      yield;
    }
    if (!this.#layout || this.#start || this.bound > (1 - parameters.enough) * this.cost) return;
    const known = Array.from(this.#layout.up, (edge, site) => [otherEnd(this.#instance.graph, edge, site), site]);
    for (const bound of capacityCutBounds(relaxation, known, false, this.budget, this.#parameters.capacityCuts)) {
      this.bound = Math.max(this.bound, bound);
      yield;
    }
  }

  #solveExactly(): void {
    const { cost, parent } = solveExactly(this.#formulation.relaxation);
    const { start, neighbour, edge } = this.#context.lists;
    const edges = Array.from(parent).flatMap((above, site) => {
      const place = neighbour.subarray(start[site], start[site + 1]).indexOf(above);
      return place < 0 ? [] : [edge[start[site] + place]];
    });
    this.bound = Math.max(this.bound, cost);
    this.#tryForestOf(edges);
  }

  /** The same lengths, added up in another order, are a proof. */
  #closeGap(): void {
    if (this.bound >= this.cost * (1 - 1e-12)) this.bound = this.cost;
  }

  #route(up: Int32Array | undefined): void {
    if (!up) return;
    const forest = new Forest(this.#instance, up);
    const key = up.join();
    if (forest.cost >= this.cost || key === this.#lastRouted) return;
    this.#lastRouted = key;
    const layout = routeForest(this.#instance, forest, this.#context, this.#formulation.prices);
    if (layout && layout.cost < this.cost) this.#layout = layout;
    if (this.#layout) this.#closeGap();
  }
}
