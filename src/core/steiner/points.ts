// Steiner trees between points, of which any may be a junction: the candidate edges, and a bound for when those are not all.

import { identity } from '../base/arrays.js';
import { nearestPairs, subspace } from '../points/candidates.js';
import type { MetricSpace } from '../points/kd-tree.js';
import { completeGraph, pairKey, pairKeys, pointForest, twoForests } from '../points/point-forest.js';
import { SpanningForest } from '../spanning/spanning-forest.js';

export const POINT_PARAMETERS = {
  /** Up to this many points, every pair is a candidate. Past it, a proof is out of reach. */
  maxForAllPairs: 500,
  /** There, each point has so many of its nearest, and each terminal so many of its nearest terminals. */
  nearest: 10,
};

/** On a plane, no tree is shorter than this share of the minimum spanning tree (Chung and Graham, 1985). */
const STEINER_RATIO = 0.824;

export interface Candidates {
  /** As `pairKey`s. */
  readonly keys: Float64Array;
  /** Present if they are not all pairs, so that a search among them proves nothing. */
  readonly bound?: number;
}

export function steinerCandidates(space: MetricSpace, terminals: Int32Array, sources: Int32Array): Candidates {
  const { maxForAllPairs, nearest } = POINT_PARAMETERS;
  if (space.count <= maxForAllPairs) return { keys: pairKeys(completeGraph(space)) };
  const needed = Int32Array.from(new Set([...sources, ...terminals]));
  const direct = pointForest(subspace(space, needed), new Set());
  const keys = Float64Array.from([
    ...pairKeys(twoForests(space)),
    ...nearestPairs(space, identity(space.count), nearest),
    ...nearestPairs(space, needed, nearest),
    ...Array.from(direct.from, (from, edge) => pairKey(needed[from], needed[direct.to[edge]], space.count)),
  ]);
  const length = new SpanningForest(direct).withFreeNodes(identity(sources.length)).cost;
  // Nothing is shorter than the direct tree if there is no junction to choose. Rounding must not hide that.
  const isMetric = space.rows?.isMetric ?? true;
  if ((isMetric && needed.length < 3) || needed.length === space.count) return { keys, bound: length * (1 + 1e-9) };
  if (!isMetric) return { keys, bound: 0 };
  return { keys, bound: length * (space.bend(1) === 0 && sources.length < 2 ? STEINER_RATIO : 0.5) };
}
