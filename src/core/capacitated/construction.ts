// A first forest for a graph in which capacity is tight: all feeders grow at once, and the one with the least load
// takes its nearest free site next. So none is walled in while it has room. O(m log m).
// It is balanced region growing, as in the bubble method for partitions: Diekmann, Preis, Schlimbach and Walshaw, 2000.

import { shortestFirst } from '../base/adjacency.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { Instance } from './instance.js';
import { capacityOf } from './problem.js';

/** The edges of a forest that overloads no feeder. It lacks the sites that only full feeders can reach. */
export function balancedForest(instance: Instance): number[] {
  const { graph, siteCount, demand, feeders, isRadial } = instance;
  const { start, neighbour, edge: edgeAt } = shortestFirst(graph);
  const depth = new Int32Array(siteCount).fill(NONE);
  const chosen: number[] = [];
  /** By feeder: its slots that lead to free sites, by their depth, and its load. */
  const [frontiers, loads]: [Heap[], number[]] = [[], []];
  const turns = new Heap();
  const take = (feeder: number, slot: number, level: number) => {
    const site = neighbour[slot];
    depth[site] = level;
    chosen.push(edgeAt[slot]);
    loads[feeder] += demand[site];
    if (isRadial) frontiers[feeder].clear();
    for (let next = start[site]; next < start[site + 1]; next++)
      if (depth[neighbour[next]] === NONE) frontiers[feeder].push(level + (next - start[site]) / start.length, next);
    turns.push(loads[feeder], feeder);
  };
  for (let source = siteCount; source < graph.nodeCount; source++) {
    for (let slot = start[source], count = 0; slot < start[source + 1] && count < feeders; slot++) {
      if (depth[neighbour[slot]] !== NONE) continue;
      frontiers.push(new Heap());
      take(loads.push(0) - 1, slot, 0);
      count++;
    }
  }
  while (turns.leastKey < Infinity) {
    const feeder = turns.pop();
    for (const frontier = frontiers[feeder]; frontier.leastKey < Infinity; ) {
      const level = Math.floor(frontier.leastKey) + 1;
      const slot = frontier.pop();
      if (depth[neighbour[slot]] !== NONE || loads[feeder] + demand[neighbour[slot]] > capacityOf(instance)) continue;
      take(feeder, slot, level);
      break;
    }
  }
  return chosen;
}
