// Where every pair has a distance of its own, a chain through others may be shorter. Planners want the chain, and
// laboratories the pair, so the two are set side by side.

import { identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import type { DistanceRows } from '../core/points/kd-tree.js';
import { distanceRow } from '../core/points/row-scan.js';
import type { Naming } from './edges.js';
import type { Routing } from './routing.js';
import { isComplete, type NetworkView } from './view.js';

export interface Detour {
  readonly direct: number;
  readonly chain: number;
  /** The first node that the chain passes. */
  readonly via: number;
}

/** The shorter chain between two nodes, if one is found. `cost` is the answer that was given for them. */
export type Detours = (a: number, b: number, cost: number) => Detour | undefined;

/** Chains of samples are sought until so many distances were measured. */
const MAX_DISTANCES = 2_000_000;

export function detoursIn(network: NetworkView & Naming, routing: Routing): Detours | undefined {
  const rows = network.edges.space?.rows;
  if (rows) return rows.isMetric ? undefined : chainsOfSamples(rows);
  if (!isComplete(network)) return undefined;
  const { edges } = network;
  return (a, b, cost) => {
    const [edge = NONE] = edges.between(a, b);
    const direct = edge === NONE ? 0 : routing.costOf(2 * edge + +(edges.listed.from[edge] !== a));
    // A matrix is rounded, and sums of its cells are not exact.
    if (!(cost < direct * (1 - 1e-9)) || direct === Infinity) return undefined;
    return { direct, chain: cost, via: routing.router.path(a, b)?.nodes[1] as number };
  };
}

/** Dijkstra's algorithm, among the samples that are nearer than the other end. Its first step tries each chain of two. */
function chainsOfSamples(rows: DistanceRows): Detours {
  const all = identity(rows.classOf.length);
  let budget = MAX_DISTANCES;
  const rowOf = (sample: number, others: Int32Array) => {
    budget -= others.length;
    return distanceRow(rows, sample, others);
  };
  return (a, b, direct) => {
    if (budget < 0 || direct === 0) return undefined;
    const [fromStart, toEnd] = [rowOf(a, all), rowOf(b, all)];
    const firstStep = all.slice();
    for (let open = all; budget >= 0 || open === all; ) {
      const last = open.reduce((best, one) =>
        fromStart[one] + toEnd[one] < fromStart[best] + toEnd[best] ? one : best,
      );
      if (fromStart[last] + toEnd[last] < direct)
        return { direct, chain: fromStart[last] + toEnd[last], via: firstStep[last] };
      const settled = open.reduce((best, one) => (fromStart[one] < fromStart[best] ? one : best));
      open = open.filter((one) => rows.classOf[one] !== rows.classOf[settled]);
      if (open.length === 0 || fromStart[settled] >= direct) break;
      for (const [i, step] of rowOf(settled, open).entries()) {
        if (fromStart[settled] + step >= fromStart[open[i]]) continue;
        fromStart[open[i]] = fromStart[settled] + step;
        firstStep[open[i]] = firstStep[settled];
      }
    }
    return undefined;
  };
}
