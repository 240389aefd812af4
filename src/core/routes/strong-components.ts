// Strongly connected components, by two searches with explicit stacks. O(n + m).
// Sharir, "A strong-connectivity algorithm and its applications in data flow analysis", 1981, after Kosaraju.

import { adjacency } from '../base/adjacency.js';
import type { Directions, Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';

/** For each node, one node of its component. */
export function strongComponents(graph: Graph, { forward, backward }: Directions): Int32Array {
  const { start, neighbour, edge } = adjacency(graph);
  const isOpen = (node: number, slot: number, isOutward: boolean) =>
    ((graph.from[edge[slot]] === node) === isOutward ? forward : backward)[edge[slot]] < Infinity;
  const [stack, finished] = [new Int32Array(graph.nodeCount), new Int32Array(graph.nodeCount)];
  const nextSlot = new Int32Array(graph.nodeCount).fill(NONE);
  for (let root = 0, count = 0; root < graph.nodeCount; root++) {
    if (nextSlot[root] !== NONE) continue;
    [stack[0], nextSlot[root]] = [root, start[root]];
    for (let top = 0; top >= 0; ) {
      const node = stack[top];
      const slot = nextSlot[node]++;
      if (slot === start[node + 1]) finished[count++] = stack[top--];
      else if (nextSlot[neighbour[slot]] === NONE && isOpen(node, slot, true)) {
        stack[++top] = neighbour[slot];
        nextSlot[neighbour[slot]] = start[neighbour[slot]];
      }
    }
  }
  const component = new Int32Array(graph.nodeCount).fill(NONE);
  for (const root of finished.reverse()) {
    if (component[root] !== NONE) continue;
    stack[0] = component[root] = root;
    for (let top = 0; top >= 0; ) {
      const node = stack[top--];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        if (component[neighbour[slot]] !== NONE || !isOpen(node, slot, false)) continue;
        component[neighbour[slot]] = root;
        stack[++top] = neighbour[slot];
      }
    }
  }
  return component;
}
