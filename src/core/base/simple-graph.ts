import { accumulate } from './arrays.js';
import { degreesOf, NONE } from './graph.js';

/** A graph with no weights, loops or parallel edges. Node v's neighbours run from `start[v]` up to `start[v + 1]`. */
export interface SimpleGraph {
  readonly nodeCount: number;
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
}

/** O(n + m). */
export function simpleGraphOf(nodeCount: number, from: ArrayLike<number>, to: ArrayLike<number>): SimpleGraph {
  const start = new Int32Array(nodeCount + 1);
  start.set(degreesOf({ nodeCount, from, to }));
  accumulate(start, nodeCount + 1);
  const neighbour = new Int32Array(2 * from.length);
  for (let edge = 0; edge < from.length; edge++) {
    neighbour[--start[from[edge]]] = to[edge];
    neighbour[--start[to[edge]]] = from[edge];
  }
  const seenFrom = new Int32Array(nodeCount).fill(NONE);
  let kept = 0;
  for (let node = 0, slot = 0; node < nodeCount; node++) {
    start[node] = kept;
    for (seenFrom[node] = node; slot < start[node + 1]; slot++) {
      const other = neighbour[slot];
      if (seenFrom[other] !== node) neighbour[kept++] = other;
      seenFrom[other] = node;
    }
  }
  start[nodeCount] = kept;
  return { nodeCount, start, neighbour };
}

/** The part of a graph on some nodes, numbered in their order. `local` is all NONE, before and after. */
export function induced(
  { start, neighbour }: SimpleGraph,
  nodes: Int32Array,
  local: Int32Array,
  room: SimpleGraph,
): SimpleGraph {
  for (let i = 0; i < nodes.length; i++) local[nodes[i]] = i;
  let count = 0;
  for (let i = 0; i < nodes.length; i++) {
    room.start[i] = count;
    for (let slot = start[nodes[i]]; slot < start[nodes[i] + 1]; slot++) {
      if (local[neighbour[slot]] !== NONE) room.neighbour[count++] = local[neighbour[slot]];
    }
  }
  room.start[nodes.length] = count;
  for (let i = 0; i < nodes.length; i++) local[nodes[i]] = NONE;
  return { nodeCount: nodes.length, start: room.start, neighbour: room.neighbour };
}

/** Breadth first from a node, through those whose `hops` are NONE. Appends them to the queue, and returns its new end. */
export function breadthFirst(
  { start, neighbour }: SimpleGraph,
  source: number,
  hops: Int32Array,
  queue: Int32Array,
  first = 0,
): number {
  let end = first;
  queue[end++] = source;
  hops[source] = 0;
  for (let next = first; next < end; next++) {
    const node = queue[next];
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = neighbour[slot];
      if (hops[other] !== NONE) continue;
      hops[other] = hops[node] + 1;
      queue[end++] = other;
    }
  }
  return end;
}
