// The capacitated minimum spanning tree problem, with several sources, cable types and junctions.

import type { EdgeChanges } from '../base/changes.js';
import type { Point } from '../plane/segments.js';

export interface CableRules {
  /** By ascending capacity, and then cost. Capacities and demands are whole ticks. */
  readonly capacities: readonly number[];
  readonly rates: readonly number[];
  /** The most cables at one source. */
  readonly feeders: number;
  readonly isRadial: boolean;
}

export interface CapacitatedProblem extends CableRules {
  /** Ascending. */
  readonly sources: Int32Array;
  /** By node. One with no demand is a junction, unless it is a terminal or an end of a required edge. */
  readonly demand: Float64Array;
  readonly terminals: ArrayLike<number>;
  /** The ticks in a unit of demand, for loads and messages. */
  readonly scale: number;
  readonly changes: EdgeChanges;
}

/** A layout's cables by ascending key. Each leads away from its source. */
export interface CapacitatedSolution {
  readonly cost: number;
  readonly edges: Float64Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The whole length, with its bends. */
  readonly length: Float64Array;
  readonly load: Float64Array;
  readonly cableType: Int32Array;
  /** The first site of its feeder. */
  readonly gate: Int32Array;
  readonly bends: readonly (readonly Point[])[];
}

/** The cheapest type that carries a load, or the largest if none does. */
export function cableTypeFor({ capacities }: CableRules, load: number): number {
  let type = 0;
  while (type < capacities.length - 1 && capacities[type] < load) type++;
  return type;
}

export function capacityOf({ capacities }: CableRules): number {
  return capacities[capacities.length - 1];
}
