/**
 * An anytime search: its solution and its bound get better for as long as it is run. Its steps depend on nothing but its
 * input, so a longer run begins with the whole of a shorter one.
 */
export interface Solver<Solution> {
  /** Of the incumbent, the best solution so far. Infinity while there is none. */
  readonly cost: number;
  /** No solution costs less. Infinity proves that there is none. */
  readonly bound: number;
  /** As counted so far by its `WorkCounter`. */
  readonly work: number;
  /** The work that an effort of 1 allows. */
  readonly budget: number;
  /** The same for a problem so small that a proof is likely, whether or not it is a what-if. */
  readonly proofBudget?: number;
  /** Pauses now and then, and ends once the incumbent is proven cheapest. */
  run(): Generator<void>;
  /** The incumbent, which later steps leave as it is. If there is none, an error that says what to do. */
  solution(): Solution;
}

/** Searches are limited by counted work, never by the clock. Each loop adds about 1 for every ten nanoseconds that it takes. */
export interface WorkCounter {
  work: number;
}

/** A solution of nearly the same problem, which a what-if repairs. */
export interface WarmStart {
  /** By their keys, as in `EdgeChanges`. */
  readonly edges: ArrayLike<number>;
  /** The points that lie elsewhere now. No bound is known then. */
  readonly moved?: readonly number[];
}

/** The same search, with its solutions in another form. `bound` replaces its own, if that holds only for a restriction. */
export function mapSolver<From, To>(solver: Solver<From>, convert: (solution: From) => To, bound?: number): Solver<To> {
  return {
    get cost() {
      return solver.cost;
    },
    get bound() {
      return bound ?? solver.bound;
    },
    get work() {
      return solver.work;
    },
    budget: solver.budget,
    proofBudget: solver.proofBudget,
    run: () => solver.run(),
    solution: () => convert(solver.solution()),
  };
}

/** A long loop pauses after about this much work. */
export const PAUSE_WORK = 2e6;
