import { NONE } from './graph.js';

/**
 * What a what-if does to the edges. Each is given by its key: its number in a graph, or between points its `pairKey`.
 * No list has an edge twice, and no edge is both required and forbidden.
 */
export interface EdgeChanges {
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
  /** `repriced[i]` costs `prices[i]`. */
  readonly repriced: readonly number[];
  readonly prices: readonly number[];
}

export const NO_CHANGES: EdgeChanges = { required: [], forbidden: [], repriced: [], prices: [] };

export function changedEdges({ required, forbidden, repriced }: EdgeChanges): number[] {
  return [...repriced, ...forbidden, ...required];
}

export function isChanged({ required, forbidden, repriced }: EdgeChanges): boolean {
  return required.length + forbidden.length + repriced.length > 0;
}

export function pricesByEdge({ repriced, prices }: EdgeChanges): Map<number, number> {
  const byEdge = new Map<number, number>();
  for (let i = 0; i < repriced.length; i++) byEdge.set(repriced[i], prices[i]);
  return byEdge;
}

/** A copy with the new prices, and Infinity for each forbidden edge. */
export function weightsAfter(weight: ArrayLike<number>, { forbidden, repriced, prices }: EdgeChanges): Float64Array {
  const changed = Float64Array.from(weight);
  for (const [i, edge] of repriced.entries()) changed[edge] = prices[i];
  for (const edge of forbidden) changed[edge] = Infinity;
  return changed;
}

/** The most that the lower prices could save. */
export function totalDiscount({ repriced, prices }: EdgeChanges, weightOf: (edge: number) => number): number {
  return repriced.reduce((sum, edge, i) => sum + Math.max(weightOf(edge) - prices[i], 0), 0);
}

/** The same changes under other keys. An edge whose new key is NONE is left out. */
export function rekeyed(changes: EdgeChanges, keyOf: (edge: number) => number): EdgeChanges {
  const repriced = changes.repriced.map(keyOf);
  const isKept = (key: number) => key !== NONE;
  return {
    repriced: repriced.filter(isKept),
    prices: changes.prices.filter((_, i) => isKept(repriced[i])),
    forbidden: changes.forbidden.map(keyOf).filter(isKept),
    required: changes.required.map(keyOf).filter(isKept),
  };
}
