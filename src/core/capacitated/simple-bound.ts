// The greater of the radial bound and the minimum spanning tree bound. Both ignore crossings and bends, which only add
// length. O(m log m).

import { identity } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { Dijkstra } from '../routes/dijkstra.js';
import { SpanningForest } from '../spanning/spanning-forest.js';
import type { Relaxation } from './instance.js';

/** Each unit of demand travels from its nearest source at the best rate; and all sites are joined at the cheapest. */
export function simpleBound(
  { graph, lists, siteCount, demand, capacities, rates }: Relaxation,
  distances?: Float64Array,
): number {
  const sources = identity(graph.nodeCount).subarray(siteCount);
  const away = distances ?? new Dijkstra(lists).start(sources).settleWithin(Infinity).distance;
  const carriage = Math.min(...rates.map((rate, type) => rate / capacities[type]));
  const joined = demand.includes(0)
    ? away.reduce((most, distance, site) => (demand[site] > 0 ? Math.max(most, distance) : most), 0)
    : new SpanningForest(graph).withFreeNodes(sources).cost;
  return Math.max(carriage * sumOf(demand.map((amount, site) => amount * away[site])), rates[0] * joined);
}
