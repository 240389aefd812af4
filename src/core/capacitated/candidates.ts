// The candidate edges between points: for each site its nearest in each direction, as in a Yao graph, its nearest few,
// and its nearest sources. O(n²).
// Yao, "On constructing minimum spanning trees in k-dimensional spaces and related problems", 1982.

import { gatherIds, gatherWeights } from '../base/arrays.js';
import { sortedOrder } from '../base/sort.js';
import { planeDistance } from '../plane/segments.js';
import { pairKey } from '../points/point-forest.js';
import type { Area } from './cable-router.js';
import { CAPACITATED_PARAMETERS } from './parameters.js';

/** The places of the least lengths, ascending. An evenly spaced sample gives a limit, so that few need sorting. */
function shortest(lengths: Float64Array, count: number, considered: number): Int32Array {
  const stride = Math.max(Math.floor(Math.sqrt(lengths.length / considered)), 1);
  const sample = new Float64Array(Math.ceil(lengths.length / stride)).map((_, i) => lengths[i * stride]);
  const limit = sample.sort()[count - 1];
  const near: number[] = [];
  for (let place = 0; place < lengths.length; place++) if (lengths[place] <= limit) near.push(place);
  return gatherIds(near, sortedOrder(gatherWeights(lengths, near)).subarray(0, count));
}

/** As `pairKey`s. */
export function candidateKeys(
  { points }: Area,
  siteCount: number,
  nodeCount: number,
  parameters = CAPACITATED_PARAMETERS.candidates,
): number[] {
  const { nearest, cones, considered, hiddenFactor, maxToSource, maxForAllPairs } = parameters;
  const keys: number[] = [];
  const lengths = new Float64Array(nodeCount);
  for (let site = 0; site < siteCount; site++) {
    for (let other = 0; other < nodeCount; other++)
      lengths[other] = other === site ? Infinity : planeDistance(points[site], points[other]);
    const sources = sortedOrder(lengths.subarray(siteCount))
      .subarray(0, parameters.sources)
      .map((source) => siteCount + source);
    const isTaken = new Uint8Array(cones);
    const chosen: number[] = [];
    for (const other of shortest(lengths.subarray(0, siteCount), Math.min(siteCount - 1, considered), considered)) {
      const cone =
        Math.floor(
          ((Math.atan2(points[other][1] - points[site][1], points[other][0] - points[site][0]) + Math.PI) * cones) /
            (2 * Math.PI),
        ) % cones;
      const isHidden = chosen.some(
        (near) => lengths[near] + planeDistance(points[near], points[other]) < hiddenFactor * lengths[other],
      );
      if (
        siteCount <= maxForAllPairs ||
        (!isHidden &&
          (chosen.length < nearest || (!isTaken[cone] && lengths[other] < maxToSource * lengths[sources[0]])))
      )
        chosen.push(other);
      isTaken[cone] = 1;
    }
    for (const other of [...chosen, ...sources]) keys.push(pairKey(site, other, nodeCount));
  }
  return keys;
}
