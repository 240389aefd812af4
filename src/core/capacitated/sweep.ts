// The sweep heuristic: wedges round each source, each with as many sites as a cable carries. No two of its cables
// cross. O(n log n + n k) for k sites a wedge.
// Gillett and Miller, "A heuristic algorithm for the vehicle-dispatch problem", 1974.

import { identity } from '../base/arrays.js';
import { lengthAlong, planeDistance } from '../plane/segments.js';
import { compareWays } from '../plane/ways.js';
import { pairKey } from '../points/point-forest.js';
import { cheapestPlace } from '../routes/router.js';
import type { CableRouter } from './cable-router.js';
import type { CableRules } from './problem.js';
import { capacityOf } from './problem.js';

/** Each wedge has its sites in their order round the source, by their shortest ways round the outlines. */
export function wedgesOf(
  router: CableRouter,
  demand: Float64Array,
  nodeCount: number,
  capacity: number,
): { source: number; sites: number[] }[] {
  const { points } = router.area;
  const sources = identity(nodeCount).subarray(demand.length);
  const sourceOf = identity(demand.length).map(
    (site) =>
      cheapestPlace(sources, (source) => router.leastLength(site, source, planeDistance(points[site], points[source])))
        .place,
  );
  const ways = Array.from(sourceOf, (source, site) =>
    (router.polyline(site, source) ?? [points[site], points[source]]).toReversed(),
  );
  const wedges: { source: number; sites: number[] }[] = [];
  for (const source of sources) {
    const sites = [...identity(demand.length).filter((site) => sourceOf[site] === source)].sort(
      (a, b) => compareWays(ways[b], ways[a]) || lengthAlong(ways[a]) - lengthAlong(ways[b]),
    );
    for (let first = 0, end = 0; first < sites.length; first = end) {
      for (let load = 0; end < sites.length && load + demand[sites[end]] <= capacity; ) load += demand[sites[end++]];
      wedges.push({ source, sites: sites.slice(first, end) });
    }
  }
  return wedges;
}

/** As `pairKey`s. In a wedge, each site hangs from one that is nearer to the source. */
export function sweepKeys(router: CableRouter, demand: Float64Array, nodeCount: number, rules: CableRules): number[] {
  const { points } = router.area;
  return wedgesOf(router, demand, nodeCount, capacityOf(rules)).flatMap(({ source, sites }) => {
    const away = (site: number) => lengthAlong(router.polyline(site, source) ?? []);
    const wedge = Int32Array.from(sites.sort((a, b) => away(a) - away(b)));
    return Array.from(wedge, (site, i) => {
      const inner = wedge.subarray(rules.isRadial ? i - 1 : 0, i);
      return pairKey(
        site,
        i === 0 ? source : cheapestPlace(inner, (other) => planeDistance(points[site], points[other])).place,
        nodeCount,
      );
    });
  });
}
