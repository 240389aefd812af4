// A capacitated problem as the search takes it: the sites are numbered from 0, and the sources follow them.

import type { Adjacency } from '../base/adjacency.js';
import { shortestFirst } from '../base/adjacency.js';
import { gatherWeights } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { greatestCommonDivisor, TICK_ROOM } from '../base/fixed-point.js';
import type { TypedGraph } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import type { WorkCounter } from '../search/solver.js';
import type { CableRouter } from './cable-router.js';
import type { CableRules, CapacitatedProblem } from './problem.js';

export interface Instance extends CableRules {
  readonly siteCount: number;
  readonly demand: Float64Array;
  /** The candidate edges, by their length. Each leads from a site. */
  readonly graph: TypedGraph;
  readonly isRequired: Uint8Array;
  /** Absent for a file with edges, where nothing crosses. */
  readonly router?: CableRouter;
  readonly counter: WorkCounter;
}

/** The edges that any layout may use, for bounds. Between points these are all pairs, with no detours but those round the outlines. */
export interface Relaxation extends Omit<Instance, 'router'> {
  /** Whether it has only the pairs of the minimum spanning tree, because all would be too many. */
  readonly isPartial?: boolean;
  /** Shortest first. */
  readonly lists: Adjacency;
}

/** An instance, and how it stands for its problem. Several searches may share one. */
export interface Formulation {
  readonly instance: Instance;
  readonly relaxation: Relaxation;
  /** The problem's node for each of the instance, and the key of each edge. */
  readonly nodes: Int32Array;
  readonly keys: ArrayLike<number>;
  /** By edge: a price that replaces its length, however it is routed. */
  readonly prices: ReadonlyMap<number, number>;
  /** The sites at the changed edges. */
  readonly changedSites: readonly number[];
  /** The nodes that must be served, but can reach no source. */
  readonly cutOff: Int32Array;
  /** A bound that needs no search. */
  readonly bound: number;
  /** For each edge, those that it crosses. Made when first asked for. */
  conflicts(): SimpleGraph | undefined;
  /** The keys of edges for a search to start from, the most promising set first. */
  starts(): Iterable<ArrayLike<number>>;
  /** A load of the instance in the problem's units. */
  amountOf(load: number): number;
}

export function relaxationOf(instance: Instance, graph = instance.graph, isRequired = instance.isRequired): Relaxation {
  return { ...instance, graph, isRequired, lists: shortestFirst(graph) };
}

/**
 * The search builds just the edges with a load. So a site that is needed but has no demand gets a token, and the
 * others are scaled until all tokens together are less than their smallest step.
 */
export function loadsOf(
  problem: CapacitatedProblem,
  sites: Int32Array,
  isNeeded: Uint8Array,
): Pick<Instance, 'siteCount' | 'demand' | keyof CableRules> & Pick<Formulation, 'amountOf'> {
  const { capacities, rates, feeders, isRadial, scale } = problem;
  const demand = gatherWeights(problem.demand, sites);
  const plain = { siteCount: sites.length, demand, capacities, rates, feeders, isRadial };
  const spread = 1 + sites.filter((site) => isNeeded[site] && problem.demand[site] === 0).length;
  if (spread === 1) return { ...plain, amountOf: (load) => load / scale };
  const step = Math.max(demand.reduce(greatestCommonDivisor, 0), Math.ceil((sumOf(demand) * spread) / TICK_ROOM), 1);
  return {
    ...plain,
    demand: demand.map((amount, i) => Math.ceil(amount / step) * spread || isNeeded[sites[i]]),
    capacities: capacities.map((capacity) => (Math.floor(capacity / step) + 1) * spread - 1),
    amountOf: (load) => (Math.floor(load / spread) * step) / scale,
  };
}
