import { accumulate, gatherIds } from './arrays.js';
import { type Graph, subgraph } from './graph.js';
import { sortedOrder } from './sort.js';

/** Each node's edges in input order, as the slots from `start[node]` up to `start[node + 1]`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
  readonly edge: Int32Array;
}

export function adjacency({ nodeCount, from, to, weight }: Graph): Adjacency {
  const slotCount = 2 * weight.length;
  const lists = {
    start: new Int32Array(nodeCount + 1),
    neighbour: new Int32Array(slotCount),
    weight: new Float64Array(slotCount),
    edge: new Int32Array(slotCount),
  };
  for (let edge = 0; edge < weight.length; edge++) {
    lists.start[from[edge]]++;
    lists.start[to[edge]]++;
  }
  accumulate(lists.start, nodeCount + 1);
  for (let end = slotCount - 1; end >= 0; end--) {
    const edge = end >> 1;
    const slot = --lists.start[end & 1 ? to[edge] : from[edge]];
    lists.neighbour[slot] = end & 1 ? from[edge] : to[edge];
    lists.weight[slot] = weight[edge];
    lists.edge[slot] = edge;
  }
  return lists;
}

/** As `adjacency`, with each node's edges by ascending weight. */
export function shortestFirst(graph: Graph): Adjacency {
  const order = sortedOrder(graph.weight);
  const lists = adjacency(subgraph(graph, order));
  return { ...lists, edge: gatherIds(order, lists.edge) };
}
