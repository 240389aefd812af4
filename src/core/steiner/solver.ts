import { gatherWeights } from '../base/arrays.js';
import { ExactSum, exactCost } from '../base/exact.js';
import { areIntegers } from '../base/graph.js';
import type { Solver, WarmStart, WorkCounter } from '../search/solver.js';
import { STEINER_PARAMETERS } from './parameters.js';
import type { ContractedProblem } from './problem.js';
import { SteinerSearch } from './search.js';

export interface SteinerSolution {
  /** Ascending. */
  readonly edges: Int32Array;
  readonly cost: number;
}

/** The search for a Steiner tree, in the terms of the whole problem. */
export class SteinerSolver implements Solver<SteinerSolution> {
  readonly budget: number;
  readonly proofBudget: number;
  readonly #problem: ContractedProblem;
  readonly #counter: WorkCounter;
  readonly #search: SteinerSearch;
  readonly #isRepair: boolean;

  constructor(problem: ContractedProblem, start?: WarmStart, parameters = STEINER_PARAMETERS) {
    const instance = problem.instance();
    [this.#problem, this.#counter, this.#isRepair] = [problem, instance.counter, start !== undefined];
    this.#search = new SteinerSearch(instance, problem.nodesOn(start?.edges ?? []), parameters);
    this.budget = this.#search.budget;
    this.proofBudget = this.#search.isProofLikely ? parameters.exact.likely.budget : 0;
  }

  get cost(): number {
    return this.#toWeight(this.#search.cost);
  }

  get bound(): number {
    const { bound, cost } = this.#search;
    // Fixed point may have rounded the weights up.
    return bound >= cost ? this.cost : this.#toWeight(bound) * (this.#problem.fixedPoint.integral ? 1 : 1 - 1e-9);
  }

  get work(): number {
    return this.#counter.work;
  }

  run(): Generator<void> {
    return this.#search.run(this.#isRepair);
  }

  solution(): SteinerSolution {
    const edges = this.#problem.expand(this.#search.edges);
    const prices = gatherWeights(this.#problem.graph.weight, edges);
    return { edges, cost: exactCost(new ExactSum(prices).value, areIntegers(prices)) };
  }

  #toWeight(ticks: number): number {
    return this.#problem.requiredCost + ticks / this.#problem.fixedPoint.scale;
  }
}
