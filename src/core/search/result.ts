import type { Incumbent } from './effort.js';

/** What a search of `spanwise/core` finds. */
export interface SearchResult {
  /** The chosen edges, ascending. */
  readonly edges: Int32Array;
  readonly cost: number;
  /** No solution costs less. */
  readonly bound: number;
  /** Whether the cost is proven least. */
  readonly optimal: boolean;
  /** The terminals that cannot be joined to the others, or to a source. */
  readonly cutOff: Int32Array;
}

/** A solver's own cost may be rounded. `cost` is the exact one. */
export function proofOf(incumbent: Incumbent<unknown>, cost: number): Pick<SearchResult, 'bound' | 'optimal'> {
  const optimal = incumbent.bound >= incumbent.cost;
  return { bound: optimal ? cost : Math.min(incumbent.bound, cost), optimal };
}
