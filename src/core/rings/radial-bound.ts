// A first bound for rings. O(n²).
// Haimovich and Rinnooy Kan, "Bounds and heuristics for capacitated routing problems", 1985.

import { identity } from '../base/arrays.js';
import { sortedOrder } from '../base/sort.js';
import { capacityOf } from '../capacitated/problem.js';
import { Dijkstra } from '../routes/dijkstra.js';
import type { RingInstance } from './instance.js';

/** A ring goes to its farthest site and back. The farthest sites fill the first ring, the next ones the second, and so on. */
export function radialBound(instance: RingInstance): number {
  const { siteCount, demand, rates, lists, graph } = instance;
  const { distance } = new Dijkstra(lists).start(identity(graph.nodeCount).subarray(siteCount)).settleWithin(Infinity);
  let [total, load, count] = [0, 0, 0];
  for (const site of sortedOrder(distance.subarray(0, siteCount)).reverse()) {
    load += demand[site];
    for (; load > count * capacityOf(instance); count++) total += 2 * distance[site];
  }
  return rates[0] * total * (1 - 1e-9);
}
