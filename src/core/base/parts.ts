// Which nodes a set of edges leaves apart from the rest.

import { DisjointSets } from './disjoint-sets.js';
import type { Graph } from './graph.js';
import { NONE } from './graph.js';

/** The connected parts, over the edges whose weight is finite. All sources count as one. */
export function partsOf({ nodeCount, from, to, weight }: Graph, sources: ArrayLike<number>): DisjointSets {
  const parts = new DisjointSets(nodeCount);
  for (let i = 1; i < sources.length; i++) parts.join(sources[0], sources[i]);
  for (let edge = 0; edge < from.length; edge++) if (weight[edge] < Infinity) parts.join(from[edge], to[edge]);
  return parts;
}

/** Of these nodes, those outside the main piece of their part: the piece with the sources, or else with the most of them. */
export function splitOff(
  nodes: Int32Array,
  pieces: DisjointSets,
  partOf: (node: number) => number,
  sources: ArrayLike<number>,
): Int32Array {
  const [counts, mainOf] = [new Int32Array(pieces.up.length), new Map<number, number>()];
  for (const node of nodes) counts[pieces.find(node)]++;
  for (const node of nodes)
    if (counts[pieces.find(node)] > (counts[mainOf.get(partOf(node)) ?? NONE] ?? 0))
      mainOf.set(partOf(node), pieces.find(node));
  if (sources.length > 0) mainOf.set(partOf(sources[0]), pieces.find(sources[0]));
  return nodes.filter((node) => pieces.find(node) !== mainOf.get(partOf(node)));
}
