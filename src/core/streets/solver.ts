// The search for a plan along streets: rounds of annealing from the best plan so far, each followed by steps of the bound.

import { lazy } from '../../lazy/value.js';
import { gatherIds, identity } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';
import { sumOf } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { Random } from '../base/random.js';
import type { Solver, WarmStart } from '../search/solver.js';
import { PAUSE_WORK } from '../search/solver.js';
import { StreetAnnealing } from './annealing.js';
import { briefSteinerTree, forestPreferring, weightsAt } from './construction.js';
import { StreetForest } from './forest.js';
import { FlowBound, separableBound } from './lagrangian-bound.js';
import type { StreetParameters } from './parameters.js';
import { STREET_PARAMETERS } from './parameters.js';
import type { StreetInstance } from './reductions.js';

/** Its solutions are the problem's edges, ascending. Its cost counts the prizes that are forgone. */
export class StreetSolver implements Solver<Int32Array> {
  readonly budget: number;
  readonly #instance: StreetInstance;
  readonly #start: WarmStart | undefined;
  readonly #changedNodes: readonly number[];
  readonly #parameters: StreetParameters;
  readonly #counter = { work: 0 };
  readonly #random = new Random(1);
  /** What makes a total of a forest's cost. */
  readonly #offset: number;
  #best: Int32Array | undefined;
  #bestCost = Infinity;
  #bound: number;
  #penalty: number;

  /** `changedNodes` are the instance's nodes at a what-if's changes. */
  constructor(
    instance: StreetInstance,
    start?: WarmStart,
    changedNodes: readonly number[] = [],
    parameters = STREET_PARAMETERS,
  ) {
    const { perNode, usual, perLargeNode, smallNodes, nodesPerSite } = parameters.budget;
    const { nodeCount, prize, isTerminal, fixedCost } = instance;
    const size = Math.min(
      nodeCount,
      nodesPerSite * (sumOf(Float64Array.from(isTerminal)) + prize.filter(Boolean).length),
    );
    [this.#instance, this.#start, this.#changedNodes, this.#parameters] = [instance, start, changedNodes, parameters];
    this.budget = Math.min(perNode * nodeCount * Math.min(nodeCount / smallNodes, 1) ** 2, usual) + perLargeNode * size;
    [this.#offset, this.#bound, this.#penalty] = [fixedCost + sumOf(prize), -sumOf(prize), parameters.penalties.first];
  }

  get cost(): number {
    return this.#bestCost + this.#offset;
  }

  /** The relaxation's sums are rounded, so one that comes this near is a proof. */
  get bound(): number {
    const bound = this.#bound + this.#offset;
    return bound >= this.cost * (1 - 1e-9) ? this.cost : Math.max(bound * (1 - 1e-9), 0);
  }

  get work(): number {
    return this.#counter.work;
  }

  solution(): Int32Array {
    if (this.#best) return this.#instance.expand(this.#best.filter((edge) => edge !== NONE));
    throw new SpanwiseError(
      'conflict',
      'No plan was found that keeps all the rules, though one may exist. Add a larger cable or --share, or raise the effort, the reach or the number of feeders.',
    );
  }

  *run(): Generator<void> {
    const instance = this.#instance;
    const {
      rounds,
      annealing: { temperatures },
      lagrangian,
    } = this.#parameters;
    let up = this.#construct();
    if (
      instance.from.length === 0 ||
      (instance.from.length + instance.sources.length === instance.nodeCount && !instance.prize.some(Boolean))
    ) {
      // There is no choice.
      this.#bound = this.#bestCost;
      return;
    }
    yield;
    const typical = this.#typicalPath(up);
    const work = Math.min(rounds.workPerNode * instance.nodeCount, rounds.maxShare * this.budget);
    const near = this.#start ? this.#nodesNearChanges() : [];
    if (near.length > 0)
      up = yield* this.#anneal(up, rounds.local.workPerNode * near.length, temperatures[0], typical, near);
    const flows = lazy(() => FlowBound.of(instance, lagrangian, this.#counter));
    for (let round = 0; this.bound < this.cost; round++) {
      const share = this.#start ? Math.min(rounds.repairShare * 2 ** round, 1) : round === 0 ? rounds.firstShare : 1;
      // A round with few moves for each node could not cool again from a high temperature.
      const heat =
        temperatures[round % temperatures.length] * Math.sqrt((share * work) / instance.nodeCount / rounds.workPerNode);
      up = yield* this.#anneal(this.#best ?? up, share * work, heat, typical);
      if (!this.#best || (this.#start && share < 1)) continue;
      const bound = flows();
      if (!bound && round === 0)
        this.#bound = Math.max(this.#bound, separableBound(instance, rounds.firstShare * work, this.#counter));
      for (
        const end = this.work + (share * work * lagrangian.share) / (1 - lagrangian.share);
        bound && !bound.isSpent && this.work < end;
      ) {
        bound.improve(this.#bestCost);
        this.#bound = Math.max(this.#bound, bound.bound);
        yield;
      }
    }
  }

  /** The best of the first plans, counting a broken rule as dear. */
  #construct(): Int32Array {
    const instance = this.#instance;
    const { nodeCount, isTerminal, prize, demand, length, edgeOf } = instance;
    const light = weightsAt(instance, sumOf(demand) / nodeCount);
    const starts = [];
    if (this.#start)
      starts.push(
        forestPreferring(
          instance,
          gatherIds(edgeOf, this.#start.edges).filter((edge) => edge !== NONE),
          light,
        ),
      );
    else {
      const all = identity(nodeCount).filter((node) => isTerminal[node] || prize[node] > 0);
      const steiner = briefSteinerTree(instance, all, this.#parameters.budget.steinerShare * this.budget);
      this.#counter.work += steiner.work;
      if (!prize.some(Boolean)) this.#bound = steiner.bound;
      starts.push(forestPreferring(instance, steiner.solution().edges, light), forestPreferring(instance, [], light));
    }
    if (instance.hasReach || !this.#start) starts.push(forestPreferring(instance, [], length));
    this.#counter.work += 30 * starts.length * nodeCount;
    const tried = starts.map((up) => this.#take(this.#annealingFrom(up)).forest);
    // A what-if mends its own plan, even where another keeps the rules already.
    return this.#start ? starts[0] : (this.#best ?? tried.reduce((a, b) => (b.excess < a.excess ? b : a)).up);
  }

  #annealingFrom(up: Int32Array): StreetAnnealing {
    return new StreetAnnealing(this.#instance, up, this.#bestCost, this.#random, this.#parameters, this.#counter);
  }

  #take(annealing: StreetAnnealing): StreetAnnealing {
    if (annealing.best) [this.#best, this.#bestCost] = [annealing.best, annealing.bestCost];
    return annealing;
  }

  /** Returns the last forest. */
  *#anneal(
    start: Int32Array,
    work: number,
    heat: number,
    typical: number,
    nodes?: number[],
  ): Generator<void, Int32Array> {
    const {
      annealing: { steps, cold },
      penalties: { min, max, increase, decrease },
    } = this.#parameters;
    const annealing = this.#annealingFrom(start);
    const count = Math.max(steps, Math.ceil(work / PAUSE_WORK));
    for (let step = 1; step <= count; step++) {
      annealing.run(
        work / count,
        typical * heat * (Math.min(cold, heat / 3) / heat) ** (step / count),
        typical * this.#penalty,
        nodes,
      );
      this.#penalty = Math.min(
        Math.max(this.#penalty * (this.#take(annealing).isFeasible ? decrease : increase), min),
        max,
      );
      yield;
    }
    return annealing.forest.up;
  }

  #typicalPath(up: Int32Array): number {
    const { weight, length, tariff, isTerminal, prize, from } = this.#instance;
    const { load, childCount } = new StreetForest(this.#instance, this.#counter, up);
    const served = identity(up.length).filter((node) => up[node] !== NONE);
    const cost = served.reduce((sum, node) => sum + weight[up[node]] + length[up[node]] * tariff.rate(load[node]), 0);
    const keys = served.filter((node) => isTerminal[node] || prize[node] > 0 || childCount[node] > 1).length;
    return cost / keys || sumOf(weightsAt(this.#instance, 1)) / from.length || 1;
  }

  #nodesNearChanges(): number[] {
    const { start, neighbour } = this.#instance.lists;
    const near = new Set(this.#changedNodes);
    for (const node of near) {
      if (near.size >= this.#parameters.rounds.local.nodes) break;
      for (let slot = start[node]; slot < start[node + 1]; slot++) near.add(neighbour[slot]);
    }
    return [...near];
  }
}
