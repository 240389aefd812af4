// While a large layout anneals, it is seldom valid everywhere at once. So a few neighbouring feeders anneal at a time.

import { shortestFirst } from '../base/adjacency.js';
import { gatherIds, whereSet } from '../base/arrays.js';
import { subgraph } from '../base/graph.js';
import { skeletonOf } from '../hierarchy/skeleton.js';
import type { Workshop } from './annealing.js';
import { Forest } from './forest.js';
import type { Problem } from './problem.js';

/** How many of a site's nearest make their feeders its neighbours. */
const NEIGHBOURS = 5;
const LEAST_FEEDERS = 5;

/** The sites of the seeds' feeders, and then of the feeders nearest to those, until there are `size` of them. */
export function sitesAround(
  problem: Problem,
  { lists: { start, neighbour } }: Workshop,
  up: Int32Array,
  seeds: readonly number[],
  size: number,
): Int32Array {
  const forest = new Forest(problem, up);
  const members = new Int32Array(problem.siteCount);
  const gates = new Set(seeds.map((site) => forest.gate[site]));
  const sites: number[] = [];
  let owed = gates.size + LEAST_FEEDERS - 1;
  for (const gate of gates) {
    if (owed-- <= 0 && sites.length >= size) break;
    for (const site of members.subarray(0, forest.gather(gate, members))) {
      sites.push(site);
      for (const near of neighbour.subarray(start[site], Math.min(start[site] + NEIGHBOURS, start[site + 1])))
        if (near < problem.siteCount) gates.add(forest.gate[near]);
    }
  }
  return Int32Array.from(sites);
}

/** A workshop with only the edges among the sites of some whole feeders, less those that would cross another feeder's. */
export function confinedTo(sites: Int32Array, problem: Problem, workshop: Workshop, up: Int32Array): Workshop {
  const { siteCount, graph, meter } = problem;
  const { nodeCount, from, to } = graph;
  const { crossings } = workshop;
  const [isIn, isBuilt] = [new Uint8Array(nodeCount).fill(1, siteCount), new Uint8Array(from.length)];
  for (const site of sites) isIn[site] = 1;
  for (let site = 0; site < siteCount; site++) isBuilt[up[site]] = 1;
  const crossed = (edge: number) =>
    crossings?.neighbour.subarray(crossings.start[edge], crossings.start[edge + 1]) ?? [];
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
  meter.work += 5 * from.length;
  return {
    ...workshop,
    lists: { ...lists, edge: gatherIds(open, lists.edge) },
    crossings: crossings && skeletonOf(from.length, ones, others),
  };
}
