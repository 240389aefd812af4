// The search for a cheapest Steiner tree on one connected instance. Each round bounds by dual ascent, builds a tree from
// the reduced costs, improves it, recombines it with the incumbent, solves a restriction, tries a proof, and reduces.
// The outline follows Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in graphs", 2018.

import { gatherIds, gatherWeights, placesIn, whereSet } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { endsOf } from '../base/graph.js';
import { Random } from '../base/random.js';
import { SimulatedAnnealing } from './annealing.js';
import { partitionCrossover } from './crossover.js';
import { DualAscent } from './dual-ascent.js';
import { DijkstraSteiner } from './exact.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';
import type { SteinerParameters } from './parameters.js';
import { KEEP, Reducer } from './reducer.js';
import { distanceTests } from './reductions.js';
import { restrictedTo } from './restriction.js';
import { recreate, ruinAndRecreate } from './ruin-recreate.js';
import { distanceNetworkHeuristic, VoronoiDiagram } from './voronoi.js';

export class SteinerSearch {
  /** The incumbent, by the edges of the original instance. */
  edges: number[] = [];
  cost = Infinity;
  bound = 0;
  readonly #original: Instance;
  readonly #parameters: SteinerParameters;
  readonly #reducer: Reducer;
  readonly #random = new Random(1);
  /** The best tree that is known within the reduced instance. */
  #tree: SteinerTree;
  /** The trees of the latest rounds, by the edges of the original instance. */
  #recent: number[][] = [];

  /** `start` has the terminals, and the other nodes of a tree to start from. */
  constructor(instance: Instance, start: Int32Array, parameters: SteinerParameters) {
    this.#original = instance;
    this.#parameters = parameters;
    this.#reducer = new Reducer(instance);
    this.#tree = distanceNetworkHeuristic(instance, start);
    this.#keep(this.#tree);
  }

  get budget(): number {
    const { from, terminals } = this.#original;
    const { usual, perEdgeAndTerminal, perEdge } = this.#parameters.budget;
    return Math.max(Math.min(usual, perEdgeAndTerminal * from.length * terminals.length), perEdge * from.length);
  }

  get isProofLikely(): boolean {
    return this.#original.terminals.length <= this.#parameters.exact.likely.terminals;
  }

  /** `isRepair` says that the start was a good tree of nearly this instance, so that local search comes first. */
  *run(isRepair: boolean): Generator<void> {
    const reducer = this.#reducer;
    const { counter } = this.#original;
    const { budget, localSearch, restriction, exact } = this.#parameters;
    const { patience, budgetShare } = localSearch;
    yield* this.#reduce(new Uint8Array(this.#original.from.length), isRepair ? 0 : Infinity);
    if (isRepair && !this.#isProven) {
      yield* this.#localSearch(this.#tree, patience.repair);
      yield* this.#reduce(new Uint8Array(reducer.instance.from.length), Infinity);
    }
    if (!this.#isProven) this.#raiseBound(distanceNetworkBound(reducer.instance));
    for (let round = 0, proofWork = 0; !this.#isProven; round++) {
      const { instance } = reducer;
      const began = counter.work;
      if (round === 0) yield* this.#localSearch(this.#tree, patience.first, budgetShare * budget.usual);
      const dual = yield* this.#ascend();
      if (this.#isProven) break;
      const dualWork = counter.work - began;
      const guided = yield* this.#localSearch(this.#guidedBy(dual), patience.guided, budgetShare * this.budget);
      this.#keep(partitionCrossover(instance, this.#tree, guided));
      const annealed = yield* this.#improve(guided, round, dualWork);
      if (restriction.recentRounds > 0 && !this.#isProven)
        yield* this.#solveRestriction(dual, [guided, annealed], counter.work - began);
      if (this.#isProven) break;
      if (instance.terminals.length <= exact.maxTerminals && round > 0 && counter.work >= exact.interval * proofWork) {
        proofWork = this.isProofLikely && round > exact.likely.rounds ? Infinity : counter.work;
        yield* this.#prove(dual, exact.workShare * proofWork);
      }
      if (this.#isProven) break;
      const actions = dual.reducedCostTest(this.cost - reducer.fixedCost);
      for (const edge of this.#tree.edges) actions[edge] = KEEP;
      yield* this.#reduce(actions, Infinity);
    }
    this.bound = this.cost;
  }

  get #isProven(): boolean {
    return this.bound >= this.cost || this.#reducer.instance.terminals.length < 2;
  }

  #raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound + this.#reducer.fixedCost, this.cost));
  }

  #keep(tree: SteinerTree): void {
    if (tree.cost <= this.#tree.cost) this.#tree = tree;
    if (tree.cost + this.#reducer.fixedCost >= this.cost) return;
    this.cost = tree.cost + this.#reducer.fixedCost;
    this.edges = this.#reducer.expand(tree.edges);
  }

  *#reduce(first: Uint8Array, maxPasses: number): Generator<void> {
    const reducer = this.#reducer;
    const { from, to } = this.#original;
    const passed = reducer.expand(this.#tree.edges);
    for (let pass = 0, actions = first; ; pass++) {
      reducer.apply(actions);
      const { instance } = reducer;
      const isSlow = pass > 0 && instance.from.length > (1 - this.#parameters.reductions.minGain) * actions.length;
      if (instance.terminals.length < 2 || pass >= maxPasses || isSlow) break;
      yield;
      actions = distanceTests(instance);
    }
    const isPassed = reducer.instance.isTerminal.slice();
    for (const edge of passed) isPassed[reducer.nodeOf[from[edge]]] = isPassed[reducer.nodeOf[to[edge]]] = 1;
    this.#tree = distanceNetworkHeuristic(reducer.instance, whereSet(isPassed));
    this.#keep(this.#tree);
    yield;
  }

  /** Dual ascent from a random root. */
  *#ascend(): Generator<void, DualAscent> {
    const { instance } = this.#reducer;
    const { growth, budgetShare } = this.#parameters.dualAscent;
    const dual = new DualAscent(instance, this.#random.pick(instance.terminals), growth);
    const end = instance.counter.work + budgetShare * this.budget;
    for (const _ of dual.run()) {
      this.#raiseBound(dual.bound);
      yield;
      if (instance.counter.work > end) break;
    }
    this.#raiseBound(dual.bound);
    return dual;
  }

  /** A tree that prefers the arcs which the dual has saturated. */
  #guidedBy(dual: DualAscent): SteinerTree {
    const { instance } = this.#reducer;
    const { dualAscent, localSearch } = this.#parameters;
    const random = this.#random;
    const { forward, backward } = dual.reducedCostsByEdge();
    const [guidance, noise] = [dualAscent.maxGuidance ** random.fraction(), dualAscent.maxNoise * random.fraction()];
    const weight = instance.weight.map(
      (value, edge) => value * (1 + noise * random.fraction()) + guidance * Math.min(forward[edge], backward[edge]),
    );
    return recreate(instance, new Int32Array(0), weight, Infinity, localSearch.starSlacks, random);
  }

  /** Ruins and recreates a tree until that has failed so many times in a row. */
  *#localSearch(start: SteinerTree, patience: number, work = Infinity): Generator<void, SteinerTree> {
    const { instance } = this.#reducer;
    const end = instance.counter.work + work;
    let tree = start;
    for (let failures = 0; failures < patience && instance.counter.work < end && !this.#isProven; ) {
      const next = ruinAndRecreate(instance, tree, this.#parameters.localSearch, this.#random);
      failures = next.cost < tree.cost ? 0 : failures + 1;
      if (next.cost <= tree.cost) tree = next;
      this.#keep(tree);
      yield;
    }
    return tree;
  }

  /** Anneals, for longer in later rounds, and then searches round the incumbent. Returns the annealed tree. */
  *#improve(start: SteinerTree, round: number, minWork: number): Generator<void, SteinerTree> {
    const { instance } = this.#reducer;
    const { annealing, localSearch, budget, exact } = this.#parameters;
    // About the share of the nodes that lie beside the tree, which is where annealing can act.
    const share = Math.min((2 * start.edges.length * instance.from.length) / instance.nodeCount ** 2, 1);
    const growth = annealing.growth[instance.terminals.length > annealing.fewTerminals || share === 1 ? 'many' : 'few'];
    const cap = annealing.capShare * budget.usual * (1 + annealing.capGrowth * round);
    const work = Math.max(minWork, Math.min(annealing.workPerNode * instance.nodeCount * growth ** round, cap));
    let annealed = start;
    if (instance.terminals.length > exact.maxTerminals || round > 1) {
      const last = yield* this.#anneal(round % 2 === 0 ? this.#tree : start, round, work * share);
      annealed = yield* this.#localSearch(last, localSearch.patience.annealed, localSearch.annealedShare * work);
      this.#keep(partitionCrossover(instance, this.#tree, annealed));
    }
    yield* this.#localSearch(this.#tree, localSearch.incumbentPatience[share < 1 ? 'sparse' : 'dense'], work);
    return annealed;
  }

  *#anneal(start: SteinerTree, round: number, work: number): Generator<void, SteinerTree> {
    const { instance } = this.#reducer;
    const { steps, temperatures } = this.#parameters.annealing;
    const annealing = new SimulatedAnnealing(instance, start, this.#parameters.annealing, this.#random);
    const lowerQuartile = gatherWeights(instance.weight, this.#tree.edges).sort()[this.#tree.edges.length >> 2];
    const temperature = lowerQuartile * temperatures[round % temperatures.length];
    for (let step = steps - 1; step >= 0; step--) {
      annealing.anneal(work / steps, (temperature * step) / steps);
      this.#keep(annealing.best);
      yield;
    }
    return annealing.tree();
  }

  /** `latest` has this round's trees. */
  *#solveRestriction(dual: DualAscent, latest: SteinerTree[], work: number): Generator<void> {
    const { restriction: parameters } = this.#parameters;
    const used = latest.flatMap(({ edges }) => this.#reducer.expand(edges));
    this.#recent = [used, ...this.#recent].slice(0, parameters.recentRounds);
    const { instance, nodeOf, fixedCost } = this.#reducer;
    const { from, to, isTerminal, counter } = instance;
    const isChosen = isTerminal.slice();
    for (const edge of this.#tree.edges) isChosen[from[edge]] = isChosen[to[edge]] = 1;
    const start = whereSet(isChosen);
    for (const node of endsOf(this.#original, this.#recent.flat())) isChosen[nodeOf[node]] = 1;
    const slack = parameters.maxGapShare * this.#random.fraction() * (this.cost - fixedCost - dual.bound);
    // Half a tick more keeps the saturated edges.
    const actions = dual.reducedCostTest(dual.bound + slack + 0.5);
    const restriction = restrictedTo(instance, isChosen, actions, parameters.maxEdgeShare);
    if (!restriction) return;
    // A restriction has none of its own.
    const inner = { ...this.#parameters, restriction: { ...parameters, recentRounds: 0 } };
    const search = new SteinerSearch(restriction.instance, start, inner);
    const found = () => pruned(instance, isTerminal, gatherIds(restriction.edgeOf, search.edges));
    const end = counter.work + work;
    for (const _ of search.run(false)) {
      if (search.cost < this.#tree.cost) this.#keep(found());
      if (counter.work > end) break;
      yield;
    }
    this.#keep(partitionCrossover(instance, this.#tree, found()));
  }

  *#prove(dual: DualAscent, work: number): Generator<void> {
    const exact = new DijkstraSteiner(this.#reducer.instance, dual, this.cost - this.#reducer.fixedCost);
    yield* exact.run(work, this.#parameters.exact.maxLabels);
    if (exact.tree) this.#keep(exact.tree);
    if (exact.isComplete) this.bound = this.cost;
  }
}

/** A walk round any tree passes all terminals, so it is no shorter than the distance network's minimum spanning tree. */
function distanceNetworkBound(instance: Instance): number {
  const { nodeCount, terminals } = instance;
  const voronoi = new VoronoiDiagram(instance, placesIn(terminals, nodeCount), 1);
  return Math.floor(sumOf(voronoi.mst(terminals.length).lengths) / 2);
}
