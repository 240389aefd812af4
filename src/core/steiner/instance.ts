import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { whereSet } from '../base/arrays.js';
import type { Graph, TypedGraph } from '../base/graph.js';
import type { WorkCounter } from '../search/solver.js';

/** A connected Steiner tree problem. Its weights are positive ticks, and it has no loops. */
export interface Instance extends TypedGraph {
  readonly isTerminal: Uint8Array;
  readonly terminals: Int32Array;
  readonly lists: Adjacency;
  readonly counter: WorkCounter;
}

export interface SteinerTree {
  readonly edges: Int32Array;
  readonly cost: number;
}

export function instanceOf(graph: Pick<Instance, 'from' | 'to' | 'weight' | 'isTerminal' | 'counter'>): Instance {
  const { isTerminal } = graph;
  const nodeCount = isTerminal.length;
  return { ...graph, nodeCount, terminals: whereSet(isTerminal), lists: adjacency({ ...graph, nodeCount }) };
}

/** A forest without the branches that lead to no terminal. */
export function pruned(
  { nodeCount, from, to, weight }: Graph,
  isTerminal: Uint8Array,
  edges: ArrayLike<number>,
): SteinerTree {
  // While a node has one edge left, the XOR of its edges' places is that edge's.
  const [degree, mixed] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  for (let i = 0; i < edges.length; i++) {
    degree[from[edges[i]]]++;
    degree[to[edges[i]]]++;
    mixed[from[edges[i]]] ^= i;
    mixed[to[edges[i]]] ^= i;
  }
  const isGone = new Uint8Array(edges.length);
  for (let end = 0; end < 2 * edges.length; end++) {
    for (let leaf = (end & 1 ? to : from)[edges[end >> 1]]; degree[leaf] === 1 && !isTerminal[leaf]; ) {
      const i = mixed[leaf];
      isGone[i] = 1;
      degree[leaf] = 0;
      leaf ^= from[edges[i]] ^ to[edges[i]];
      degree[leaf]--;
      mixed[leaf] ^= i;
    }
  }
  const kept = new Int32Array(edges.length);
  let [count, cost] = [0, 0];
  for (let i = 0; i < edges.length; i++) {
    if (isGone[i]) continue;
    kept[count++] = edges[i];
    cost += weight[edges[i]];
  }
  return { edges: kept.subarray(0, count), cost };
}
