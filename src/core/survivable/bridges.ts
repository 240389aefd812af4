// The bridges of a graph, by depth-first search with low points. O(n + m).
// Tarjan, "A note on finding the bridges of a graph", 1974.

import { adjacency } from '../base/adjacency.js';
import { flagsAt, gatherIds, identity, whereSet } from '../base/arrays.js';
import type { Graph } from '../base/graph.js';
import { endsOf, NONE, otherEnd, subgraph } from '../base/graph.js';

export interface Bridges {
  /** By edge: whether it is a bridge, and whether it is one with marked nodes on both sides. */
  readonly isBridge: Uint8Array;
  readonly separates: Uint8Array;
  /** By node: its two-edge-connected component, and its connected part, each named by one of its nodes. */
  readonly component: Int32Array;
  readonly part: Int32Array;
}

export function bridgesOf(graph: Graph, isMarked: Uint8Array): Bridges {
  const { nodeCount, from } = graph;
  const { start, neighbour, edge } = adjacency(graph);
  const [entered, low, up, part] = [0, 0, 0, 0].map(() => new Int32Array(nodeCount).fill(NONE));
  const [next, marked, order] = [start.slice(), Int32Array.from(isMarked), new Int32Array(nodeCount)];
  let time = 0;
  for (let root = 0; root < nodeCount; root++) {
    for (let node = entered[root] === NONE ? root : NONE; node !== NONE; ) {
      if (entered[node] === NONE) {
        order[time] = node;
        entered[node] = low[node] = time++;
        part[node] = root;
      }
      if (next[node] < start[node + 1]) {
        const slot = next[node]++;
        const other = neighbour[slot];
        if (entered[other] === NONE) {
          up[other] = edge[slot];
          node = other;
        } else if (edge[slot] !== up[node]) low[node] = Math.min(low[node], entered[other]);
      } else if (node === root) node = NONE;
      else {
        const parent = otherEnd(graph, up[node], node);
        low[parent] = Math.min(low[parent], low[node]);
        marked[parent] += marked[node];
        node = parent;
      }
    }
  }
  const [isBridge, separates, component] = [
    new Uint8Array(from.length),
    new Uint8Array(from.length),
    identity(nodeCount),
  ];
  for (const node of order) {
    if (up[node] === NONE) continue;
    if (low[node] < entered[node]) component[node] = component[otherEnd(graph, up[node], node)];
    else [isBridge[up[node]], separates[up[node]]] = [1, +(marked[node] > 0 && marked[node] < marked[part[node]])];
  }
  return { isBridge, separates, component, part };
}

/** The same edges, with all these nodes as the first of them. */
export function withMerged(graph: Graph, nodes: ArrayLike<number>): Graph {
  const merged = identity(graph.nodeCount);
  for (let i = 0; i < nodes.length; i++) merged[nodes[i]] = nodes[0];
  return { ...graph, from: gatherIds(merged, graph.from), to: gatherIds(merged, graph.to) };
}

/** Of some edges, those that join the marked nodes: the bridges between them, and the components at those nodes and bridges. */
export function withoutLooseEdges(
  graph: Graph,
  isMarked: Uint8Array,
  edges: Int32Array,
  { isBridge, separates, component } = bridgesOf(subgraph(graph, edges), isMarked),
): Int32Array {
  const between = edges.filter((_, i) => separates[i]);
  const isUseful = flagsAt(
    graph.nodeCount,
    gatherIds(component, whereSet(isMarked)),
    gatherIds(component, endsOf(graph, between)),
  );
  return edges.filter((edge, i) =>
    isBridge[i] ? separates[i] : isUseful[component[graph.from[edge]]] && graph.from[edge] !== graph.to[edge],
  );
}
