import { gatherIds } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import type { SpanningPlanner } from './planner.js';

/** The edge that each edge trades places with: a chosen edge's replacement, or the one that another displaces. */
export function swapPartnerOf({ forest, replacements }: SpanningPlanner, edge: number): number {
  const rank = forest.mergeOf(edge);
  if (rank === NONE) return NONE;
  return forest.edges[rank] === edge ? replacements.edge[rank] : forest.edges[rank];
}

/** Bridges by how many nodes they cut off, and then the other chosen edges by what their loss costs. */
export function chosenByRisk({ forest, replacements }: SpanningPlanner): Int32Array {
  const { weight } = forest.graph;
  const byInput = sortedOrder(forest.edges);
  const isBridge = (rank: number) => replacements.edge[rank] === NONE;
  const bridges = descending(byInput.filter(isBridge), (rank) => replacements.smallerSide[rank]);
  const loss = (rank: number) => weight[replacements.edge[rank]] - weight[forest.edges[rank]];
  const ranks = new Int32Array(byInput.length);
  ranks.set(bridges);
  ranks.set(
    descending(
      byInput.filter((rank) => !isBridge(rank)),
      loss,
    ),
    bridges.length,
  );
  return gatherIds(forest.edges, ranks);
}

/** The unchosen edges, by how little their price must drop for them to enter. Loops never do, and come last. */
export function unchosenByMargin({ forest }: SpanningPlanner): Int32Array {
  const { weight } = forest.graph;
  const edges = new Int32Array(weight.length - forest.edges.length);
  const margins = new Float64Array(edges.length);
  for (let edge = 0, count = 0; edge < weight.length; edge++) {
    const displaced = forest.displacedBy(edge);
    if (displaced === edge) continue;
    edges[count] = edge;
    margins[count++] = displaced === NONE ? Infinity : weight[edge] - weight[displaced];
  }
  return gatherIds(edges, sortedOrder(margins));
}

function descending(items: Int32Array, keyOf: (item: number) => number): Int32Array {
  return gatherIds(items, sortedOrder(new Float64Array(items.length).map((_, i) => -keyOf(items[i]))));
}
