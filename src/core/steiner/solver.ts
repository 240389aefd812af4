// The search for a cheapest Steiner tree, in rounds: bound, start anew, improve, merge with the best, focus, try a proof, reduce.

import { gatherIds, gatherWeights, whereSet } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { Random } from '../base/random.js';
import { Annealer } from './annealer.js';
import { DualAscent } from './dual-ascent.js';
import { ExactSearch, MOST_EXACT } from './exact.js';
import { focusOn } from './focus.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';
import { betterOfEach, rebuilt, rejoined } from './rebuild.js';
import { KEEP, Reducer } from './reducer.js';
import { basesAt, Regions, treeThrough } from './regions.js';
import { testByDistances } from './tests.js';

/** Up to this many terminals, the search goes on until it has its proof. */
export const ALWAYS_PROVEN = 12;
const USUAL_WORK = 1.6e8;
/** Reducing goes on while a pass takes this share of the edges. */
const WORTH_A_PASS = 0.02;
const ANNEALING_STEPS = 24;
/** Where annealing starts in each round, as a share of the weight of one of the tree's lighter edges. */
const HEATS = [0.1, 0.2, 0.14];
/** A focus has the trees of so many rounds, and the edges that the dual misses by up to this share of the gap. */
const [RECENT_ROUNDS, NEAR_MISS] = [5, 0.05];

export class Solver {
  /** The best tree, by the edges of the first instance. */
  edges: number[] = [];
  cost = Infinity;
  bound = 0;
  readonly #first: Instance;
  readonly #reducer: Reducer;
  readonly #random = new Random(1);
  /** The best tree that is known within the reduced instance. */
  #tree: SteinerTree;
  /** The trees of the latest rounds, by the edges of the first instance. */
  #recent: number[][] = [];
  /** A focus has no focus of its own. */
  #isFocus = false;

  /** `start` has the terminals, and the other nodes of a tree to start from. */
  constructor(instance: Instance, start: Int32Array) {
    this.#first = instance;
    this.#reducer = new Reducer(instance);
    this.#tree = treeThrough(instance, start);
    this.#keep(this.#tree);
  }

  get allowance(): number {
    const { from, terminals } = this.#first;
    return Math.max(Math.min(USUAL_WORK, 4000 * from.length * terminals.length), 700 * from.length);
  }

  /** `isRepair` says that the start was a good tree of nearly this instance. Mending that comes first. */
  *run(isRepair: boolean): Generator<void> {
    const reducer = this.#reducer;
    const { meter } = this.#first;
    yield* this.#reduce(new Uint8Array(this.#first.from.length), isRepair ? 0 : Infinity);
    if (isRepair && !this.#isProven) {
      yield* this.#descend(this.#tree, 3);
      yield* this.#reduce(new Uint8Array(reducer.instance.from.length), Infinity);
    }
    if (!this.#isProven) this.#raiseBound(quickBound(reducer.instance));
    for (let round = 0, proofWork = 0; !this.#isProven; round++) {
      const { instance } = reducer;
      const began = meter.work;
      if (round === 0) yield* this.#descend(this.#tree, 1, USUAL_WORK / 8);
      const dual = new DualAscent(instance, instance.terminals[this.#random.below(instance.terminals.length)]);
      const dualEnd = meter.work + this.allowance / 4;
      for (const _ of dual.run()) {
        this.#raiseBound(dual.bound);
        yield;
        if (meter.work > dualEnd) break;
      }
      this.#raiseBound(dual.bound);
      if (this.#isProven) break;
      const dualWork = meter.work - began;
      const guided = yield* this.#descend(this.#guidedBy(dual), 2, this.allowance / 8);
      this.#keep(betterOfEach(instance, this.#tree, guided));
      const improved = yield* this.#improve(guided, round, dualWork);
      if (!this.#isFocus && !this.#isProven) yield* this.#focus(dual, [guided, improved], meter.work - began);
      if (this.#isProven) break;
      if (instance.terminals.length <= MOST_EXACT && round > 0 && meter.work >= 3 * proofWork) {
        proofWork = this.#first.terminals.length <= ALWAYS_PROVEN && round > 2 ? Infinity : meter.work;
        yield* this.#prove(dual, proofWork / 2);
        if (proofWork === Infinity) this.insists = false;
      }
      if (this.#isProven) break;
      const fates = dual.testByBound(this.cost - reducer.fixedCost);
      for (const edge of this.#tree.edges) fates[edge] = KEEP;
      yield* this.#reduce(fates, Infinity);
    }
    this.bound = this.cost;
  }

  /** Whether it owes a proof. It stops owing one that needs more memory than it may take. */
  insists = false;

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

  *#reduce(first: Uint8Array, mostPasses: number): Generator<void> {
    const reducer = this.#reducer;
    const { from, to } = this.#first;
    const passed = reducer.expand(this.#tree.edges);
    let fates = first;
    for (let pass = 0; ; pass++) {
      const before = fates.length;
      reducer.apply(fates);
      const { instance } = reducer;
      if (
        instance.terminals.length < 2 ||
        pass >= mostPasses ||
        (pass > 0 && instance.from.length > (1 - WORTH_A_PASS) * before)
      )
        break;
      yield;
      fates = testByDistances(instance);
    }
    const isPassed = reducer.instance.isTerminal.slice();
    for (const edge of passed) isPassed[reducer.nodeOf[from[edge]]] = isPassed[reducer.nodeOf[to[edge]]] = 1;
    this.#tree = treeThrough(reducer.instance, whereSet(isPassed));
    this.#keep(this.#tree);
    yield;
  }

  /** A tree that prefers the arcs which the dual has paid for. */
  #guidedBy(dual: DualAscent): SteinerTree {
    const { instance } = this.#reducer;
    const { forward, backward } = dual.residualsByEdge();
    const [pull, noise] = [100 ** this.#random.fraction(), 0.2 * this.#random.fraction()];
    const weight = instance.weight.map(
      (value, edge) => value * (1 + noise * this.#random.fraction()) + pull * Math.min(forward[edge], backward[edge]),
    );
    return rejoined(instance, new Int32Array(0), weight, Infinity, this.#random);
  }

  /** Rebuilds a tree until that has failed so many times in a row. */
  *#descend(start: SteinerTree, patience: number, work = Infinity): Generator<void, SteinerTree> {
    const { instance } = this.#reducer;
    const least = Math.min(2 / instance.terminals.length, 0.3);
    let tree = start;
    for (
      let failures = 0, end = instance.meter.work + work;
      failures < patience && instance.meter.work < end && !this.#isProven;
    ) {
      const next = rebuilt(instance, tree, least + 0.45 * this.#random.fraction(), this.#random);
      failures = next.cost < tree.cost ? 0 : failures + 1;
      if (next.cost <= tree.cost) tree = next;
      this.#keep(tree);
      yield;
    }
    return tree;
  }

  /** Later rounds anneal for longer. */
  *#improve(start: SteinerTree, round: number, leastWork: number): Generator<void, SteinerTree> {
    const { instance } = this.#reducer;
    // About the share of the nodes that lie beside the tree, which is where annealing can act.
    const share = Math.min((2 * start.edges.length * instance.from.length) / instance.nodeCount ** 2, 1);
    // With few terminals, fresh starts and the dual's reductions do more than long runs.
    const growth = instance.terminals.length > 2 * MOST_EXACT || share === 1 ? 2.5 : 1.05;
    const work = Math.max(
      leastWork,
      Math.min(2000 * instance.nodeCount * growth ** Math.min(round, 60), (USUAL_WORK / 4) * (1 + round / 4)),
    );
    let annealed = start;
    if (instance.terminals.length > MOST_EXACT || round > 1) {
      const annealer = new Annealer(instance, round % 2 === 0 ? this.#tree : start, this.#random);
      const heat =
        gatherWeights(instance.weight, this.#tree.edges).sort()[this.#tree.edges.length >> 2] *
        HEATS[round % HEATS.length];
      for (let step = ANNEALING_STEPS - 1; step >= 0; step--) {
        annealer.anneal((work * share) / ANNEALING_STEPS, (heat * step) / ANNEALING_STEPS);
        this.#keep(annealer.best);
        yield;
      }
      annealed = yield* this.#descend(annealer.tree(), 1, work / 4);
      this.#keep(betterOfEach(instance, this.#tree, annealed));
    }
    yield* this.#descend(this.#tree, share < 1 ? 4 : 2, work);
    return annealed;
  }

  /** `latest` has this round's trees. */
  *#focus(dual: DualAscent, latest: SteinerTree[], work: number): Generator<void> {
    const used = latest.flatMap(({ edges }) => this.#reducer.expand(edges));
    this.#recent = [used, ...this.#recent].slice(0, RECENT_ROUNDS);
    const { instance, nodeOf, fixedCost } = this.#reducer;
    const { from, to, isTerminal, meter } = instance;
    const isChosen = isTerminal.slice();
    for (const edge of this.#tree.edges) isChosen[from[edge]] = isChosen[to[edge]] = 1;
    const start = whereSet(isChosen);
    for (const edge of this.#recent.flat())
      isChosen[nodeOf[this.#first.from[edge]]] = isChosen[nodeOf[this.#first.to[edge]]] = 1;
    const miss = NEAR_MISS * this.#random.fraction() * (this.cost - fixedCost - dual.bound);
    // Half a tick more keeps the edges that are paid for in full.
    const focus = focusOn(instance, isChosen, dual.testByBound(dual.bound + miss + 0.5));
    if (!focus) return;
    const solver = new Solver(focus.instance, start);
    solver.#isFocus = true;
    const found = () => pruned(instance, isTerminal, gatherIds(focus.edgeOf, solver.edges));
    const end = meter.work + work;
    for (const _ of solver.run(false)) {
      if (solver.cost < this.#tree.cost) this.#keep(found());
      if (meter.work > end) break;
      yield;
    }
    this.#keep(betterOfEach(instance, this.#tree, found()));
  }

  *#prove(dual: DualAscent, work: number): Generator<void> {
    const search = new ExactSearch(this.#reducer.instance, dual, this.cost - this.#reducer.fixedCost);
    yield* search.run(work);
    if (search.tree) this.#keep(search.tree);
    if (search.isComplete) this.bound = this.cost;
  }
}

/** A walk round any tree passes all terminals, and so is no shorter than their span. */
function quickBound(instance: Instance): number {
  const { nodeCount, terminals } = instance;
  return Math.floor(sumOf(new Regions(instance, basesAt(nodeCount, terminals), 1).span(terminals.length).lengths) / 2);
}
