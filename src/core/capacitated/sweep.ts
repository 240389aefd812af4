// The sweep heuristic: wedges round each source, each with as many sites as a cable carries. No two of its cables
// cross. O(n log n + n k) for k sites a wedge.
// Gillett and Miller, "A heuristic algorithm for the vehicle-dispatch problem", 1974.

import { identity } from '../base/arrays.js';
import { planeDistance } from '../plane/segments.js';
import { pairKey } from '../points/point-forest.js';
import { cheapestPlace } from '../routes/router.js';
import type { Area } from './cable-router.js';
import type { CableRules } from './problem.js';
import { capacityOf } from './problem.js';

export function sweepKeys({ points }: Area, demand: Float64Array, nodeCount: number, rules: CableRules): number[] {
  const siteCount = demand.length;
  const sources = identity(nodeCount).subarray(siteCount);
  const sourceOf = identity(siteCount).map(
    (site) => cheapestPlace(sources, (source) => planeDistance(points[site], points[source])).place,
  );
  const keys: number[] = [];
  for (const source of sources) {
    const away = (site: number) => planeDistance(points[site], points[source]);
    const angle = (site: number) =>
      Math.atan2(points[site][1] - points[source][1], points[site][0] - points[source][0]);
    const sites = [...identity(siteCount).filter((site) => sourceOf[site] === source)].sort(
      (a, b) => angle(a) - angle(b) || away(a) - away(b),
    );
    for (let first = 0, end = 0; first < sites.length; first = end) {
      for (let load = 0; end < sites.length && load + demand[sites[end]] <= capacityOf(rules); )
        load += demand[sites[end++]];
      const wedge = Int32Array.from(sites.slice(first, end).sort((a, b) => away(a) - away(b)));
      for (const [i, site] of wedge.entries()) {
        const inner = wedge.subarray(rules.isRadial ? i - 1 : 0, i);
        keys.push(
          pairKey(
            site,
            i === 0 ? source : cheapestPlace(inner, (other) => planeDistance(points[site], points[other])).place,
            nodeCount,
          ),
        );
      }
    }
  }
  return keys;
}
