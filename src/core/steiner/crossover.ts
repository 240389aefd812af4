// Partition crossover of two trees. With their common edges contracted, they fall into blocks that meet only at single
// nodes. Either tree can serve each block, so the cheaper does; on a tie, the newer. O(n α(n)).
// After Whitley, Hains and Howe, "Tunneling between optima: partition crossover for the traveling salesman problem",
// 2009.

import { adjacency } from '../base/adjacency.js';
import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';

export function partitionCrossover(instance: Instance, old: SteinerTree, newer: SteinerTree): SteinerTree {
  const { nodeCount, from, to, weight } = instance;
  const owners = new Uint8Array(from.length);
  for (let i = 0; i < old.edges.length; i++) owners[old.edges[i]] |= 1;
  for (let i = 0; i < newer.edges.length; i++) owners[newer.edges[i]] |= 2;
  const common = old.edges.filter((edge) => owners[edge] === 3);
  const differing = [
    ...old.edges.filter((edge) => owners[edge] === 1),
    ...newer.edges.filter((edge) => owners[edge] === 2),
  ];
  if (differing.length === 0) return old;
  const sets = new DisjointSets(nodeCount);
  for (let i = 0; i < common.length; i++) sets.join(from[common[i]], to[common[i]]);
  const numberOf = new Int32Array(nodeCount).fill(NONE);
  let count = 0;
  const numbered = (node: number) => {
    if (numberOf[sets.find(node)] === NONE) numberOf[sets.find(node)] = count++;
    return numberOf[sets.find(node)];
  };
  const [left, right] = [from, to].map((ends) => gatherIds(ends, differing).map(numbered));
  const blocks = blocksOf({ nodeCount: count, from: left, to: right, weight: gatherWeights(weight, differing) });
  const advantage = new Float64Array(differing.length);
  for (const [i, edge] of differing.entries())
    advantage[blocks.find(i)] += owners[edge] === 1 ? weight[edge] : -weight[edge];
  const chosen = differing.filter((edge, i) => owners[edge] === (advantage[blocks.find(i)] >= 0 ? 2 : 1));
  instance.counter.work += 10 * old.edges.length + 30 * differing.length + nodeCount;
  return pruned(instance, instance.isTerminal, [...common, ...chosen]);
}

/** The biconnected components of a connected graph, as sets of edges. */
function blocksOf(graph: Graph): DisjointSets {
  const { start, neighbour, edge } = adjacency(graph);
  const [depth, above] = [0, 0].map(() => new Int32Array(graph.nodeCount).fill(NONE));
  // By block: the highest node that it touches.
  const top = new Int32Array(graph.from.length).fill(NONE);
  depth[0] = 0;
  for (let next = 0, queue = [0]; next < queue.length; next++) {
    for (let slot = start[queue[next]]; slot < start[queue[next] + 1]; slot++) {
      if (depth[neighbour[slot]] !== NONE) continue;
      depth[neighbour[slot]] = depth[queue[next]] + 1;
      above[neighbour[slot]] = edge[slot];
      top[edge[slot]] = queue[next];
      queue.push(neighbour[slot]);
    }
  }
  const blocks = new DisjointSets(graph.from.length);
  for (const closing of identity(top.length).filter((some) => top[some] === NONE)) {
    let [a, b] = [graph.from[closing], graph.to[closing]];
    while (a !== b) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      const block = blocks.find(above[a]);
      const [earlier, reached] = [top[blocks.find(closing)], top[block]];
      blocks.join(block, closing);
      a = reached;
      top[blocks.find(closing)] = earlier !== NONE && depth[earlier] < depth[reached] ? earlier : reached;
    }
  }
  return blocks;
}
