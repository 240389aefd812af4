// Subproblems of a few neighbouring feeders. While a large layout anneals it is seldom feasible everywhere at once, so
// these anneal one at a time. O(m) to set one up.
// This is POPMUSIC: Taillard and Voß, "Partial optimization metaheuristic under special intensification conditions",
// 2002.

import { shortestFirst } from '../base/adjacency.js';
import { gatherIds, whereSet } from '../base/arrays.js';
import { subgraph } from '../base/graph.js';
import { simpleGraphOf } from '../base/simple-graph.js';
import type { SearchContext } from './context.js';
import { Forest } from './forest.js';
import type { Instance } from './instance.js';

/** The sites of the seeds' feeders, and then of the feeders nearest to those, until there are `size` of them. */
export function subproblemSites(
  instance: Instance,
  { lists: { start, neighbour }, parameters: { decomposition } }: SearchContext,
  up: Int32Array,
  seeds: readonly number[],
  size: number,
): Int32Array {
  const forest = new Forest(instance, up);
  const members = new Int32Array(instance.siteCount);
  const gates = new Set(seeds.map((site) => forest.gate[site]));
  const sites: number[] = [];
  let owed = gates.size + decomposition.feeders - 1;
  for (const gate of gates) {
    if (owed-- <= 0 && sites.length >= size) break;
    for (const site of members.subarray(0, forest.gather(gate, members))) {
      sites.push(site);
      for (const near of neighbour.subarray(
        start[site],
        Math.min(start[site] + decomposition.neighbours, start[site + 1]),
      ))
        if (near < instance.siteCount) gates.add(forest.gate[near]);
    }
  }
  return Int32Array.from(sites);
}

/** A context with only the edges among the sites of some whole feeders, less those that would cross another feeder's. */
export function subproblemContext(
  sites: Int32Array,
  instance: Instance,
  context: SearchContext,
  up: Int32Array,
): SearchContext {
  const { siteCount, graph, counter } = instance;
  const { nodeCount, from, to } = graph;
  const { conflicts } = context;
  const [isIn, isBuilt] = [new Uint8Array(nodeCount).fill(1, siteCount), new Uint8Array(from.length)];
  for (const site of sites) isIn[site] = 1;
  for (let site = 0; site < siteCount; site++) isBuilt[up[site]] = 1;
  const crossed = (edge: number) =>
    conflicts?.neighbour.subarray(conflicts.start[edge], conflicts.start[edge + 1]) ?? [];
  const isBarrier = (edge: number) => isBuilt[edge] && !isIn[from[edge]];
  const isOpen = isBuilt.map(
    (built, edge) => +(isIn[from[edge]] && isIn[to[edge]] && (built || !crossed(edge).some(isBarrier))),
  );
  const open = whereSet(isOpen);
  const [ones, others]: number[][] = [[], []];
  for (const edge of open) {
    for (const other of crossed(edge)) {
      if (other > edge || !isOpen[other]) continue;
      ones.push(edge);
      others.push(other);
    }
  }
  const lists = shortestFirst(subgraph(graph, open));
  counter.work += 5 * from.length;
  return {
    ...context,
    lists: { ...lists, edge: gatherIds(open, lists.edge) },
    conflicts: conflicts && simpleGraphOf(from.length, ones, others),
  };
}
