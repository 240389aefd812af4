// Branch and cut for variables that are 0 or 1. It dives from the open node of least bound, adds violated constraints
// at each node, and fixes variables by their reduced costs.
// Padberg and Rinaldi, "A branch-and-cut algorithm for the resolution of large-scale symmetric traveling salesman
// problems", 1991.

import { sumOf } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { WorkCounter } from '../search/solver.js';
import { PAUSE_WORK } from '../search/solver.js';
import type { Constraint } from './dual-simplex.js';
import { DualSimplex } from './dual-simplex.js';

export interface IntegerProgram<Row extends Constraint> {
  readonly cost: Float64Array;
  /** The variables that may be taken to be 1. */
  readonly ones?: Int32Array;
  /** Only cheaper solutions are wanted. It falls as solutions are offered. */
  toBeat(): number;
  /** Of the variables with a fraction, that of the highest priority is branched on, and is first tried at 1. */
  priorityOf(variable: number, value: number): number;
  /** The least cost that a solution can have, given a bound. */
  roundUp(bound: number): number;
  /** Constraints that these values break. There must be one if they are whole and no solution. */
  separate(values: Float64Array): Row[];
  /** Values that keep all constraints: a solution if they are whole, and else a hint. */
  offer(values: Float64Array, isWhole: boolean): void;
}

/** Past this many rows for each variable that is in the solution, the slack ones are dropped. */
const MAX_ROWS = 1.5;

export class BranchAndCut<Row extends Constraint> {
  readonly program: DualSimplex<Row>;
  readonly #problem: IntegerProgram<Row>;
  readonly #counter: WorkCounter;
  readonly #open = new Heap();
  /** By node of the tree: its fixed variables, each as twice its number plus its value. */
  readonly #fixings: (readonly number[])[];
  /** The bound of the node in hand, and the least of those that rounding left undecided. */
  #current = Infinity;
  #undecided = Infinity;

  constructor(problem: IntegerProgram<Row>, counter: WorkCounter) {
    [this.#problem, this.#counter, this.program] = [problem, counter, new DualSimplex(problem.cost, counter)];
    this.#fixings = [Array.from(problem.ones ?? [], (variable) => 2 * variable + 1)];
    this.#open.push(sumOf(problem.cost.filter((cost) => cost < 0)), 0);
  }

  get bound(): number {
    return Math.min(this.#open.leastKey, this.#current, this.#undecided, this.#problem.toBeat());
  }

  /** Pauses now and then, with true once the root has no violated constraint left. */
  *run(): Generator<boolean> {
    const { cost, toBeat } = this.#problem;
    let hasRoot = false;
    while (this.#open.leastKey < toBeat()) {
      this.#current = this.#open.leastKey;
      const node = this.#open.pop();
      let fixed = this.#fixings[node];
      this.#fixings[node] = [];
      for (;;) {
        const state = new Int8Array(cost.length).fill(NONE);
        for (const fixing of fixed) state[fixing >> 1] = fixing & 1;
        for (let i = 0; i < cost.length; i++) this.program.setLimits(i, +(state[i] === 1), +(state[i] !== 0));
        this.#counter.work += 2 * cost.length;
        const values = yield* this.#solveNode(hasRoot);
        hasRoot = true;
        if (!values) break;
        const branch = branchingVariable(values, this.#problem.priorityOf);
        this.#problem.offer(values, branch === NONE);
        yield true;
        if (this.#current >= toBeat()) break;
        if (branch === NONE) this.#undecided = Math.min(this.#undecided, this.#current);
        if (branch === NONE) break;
        fixed = [...fixed, ...this.#fixedByReducedCost(state)];
        this.#open.push(this.#current, this.#fixings.push([...fixed, 2 * branch]) - 1);
        fixed = [...fixed, 2 * branch + 1];
      }
      this.#current = Infinity;
    }
  }

  /** Undefined if the node has no solution that is cheap enough. */
  *#solveNode(hasRoot: boolean): Generator<boolean, Float64Array | undefined> {
    const { program } = this;
    const { toBeat, roundUp, separate } = this.#problem;
    for (let dropAbove = -Infinity; ; yield hasRoot) {
      const status = program.solve(this.#counter.work + PAUSE_WORK);
      if (status === 'infeasible') return undefined;
      const { bound } = program.prices();
      this.#current = Math.max(this.#current, roundUp(bound));
      if (this.#current >= toBeat()) return undefined;
      if (status === 'unfinished') continue;
      const values = program.values();
      const cuts = separate(values);
      if (cuts.length === 0) return values;
      // Rows go only after a gain, or the same ones could come and go for ever.
      if (
        bound > dropAbove &&
        program.rowCount > MAX_ROWS * values.reduce((count, value) => count + +(value > 1e-6), 0)
      ) {
        program.dropSlack(-1);
        dropAbove = bound * (1 + 1e-6);
      }
      for (const cut of cuts) program.add(cut);
    }
  }

  #fixedByReducedCost(state: Int8Array): number[] {
    const { bound, reducedCost } = this.program.prices();
    const fixed: number[] = [];
    for (let i = 0; i < state.length; i++)
      if (state[i] === NONE && this.#problem.roundUp(bound + Math.abs(reducedCost[i])) >= this.#problem.toBeat())
        fixed.push(2 * i + +(reducedCost[i] < 0));
    return fixed;
  }
}

/** NONE if all are whole. */
function branchingVariable(values: Float64Array, priorityOf: (variable: number, value: number) => number): number {
  let [most, chosen] = [-Infinity, NONE];
  for (let i = 0; i < values.length; i++)
    if (values[i] > 1e-6 && values[i] < 1 - 1e-6 && priorityOf(i, values[i]) > most)
      [most, chosen] = [priorityOf(i, values[i]), i];
  return chosen;
}
