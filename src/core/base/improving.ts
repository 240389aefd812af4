/** A search that gets better for as long as it is run. Its course depends on nothing but its input. */
export interface Improving {
  /** Of the best plan so far. Infinity while there is none. */
  readonly cost: number;
  /** No plan costs less. */
  readonly bound: number;
  /** Counted steps, of roughly ten nanoseconds each. */
  readonly work: number;
  /** The work that the default effort allows. */
  readonly allowance: number;
  /** Whether it goes on past its allowance, because it has no plan yet or owes a proof. */
  readonly insists: boolean;
  /** Ends when the plan is proven cheapest. */
  run(): Generator<void>;
}

/** Counts the work of one search. */
export interface Meter {
  work: number;
}
