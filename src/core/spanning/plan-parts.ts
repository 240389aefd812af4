// The whole of a plan, from its differences. These take O(n), so they run only when asked for.
import { identity } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { NONE } from '../base/graph.js';
import { sortIntegers } from '../base/sort.js';
import type { Outcome } from './planner.js';
import type { Scenario } from './scenario.js';
import type { SpanningForest } from './spanning-forest.js';

/** The edges built, ascending. */
export function builtEdges(forest: SpanningForest, { added, removed }: Outcome): Int32Array {
  const gone = new Set(removed);
  const edges = new Int32Array(forest.edges.length - removed.length + added.length);
  edges.set(gone.size === 0 ? forest.edges : forest.edges.filter((edge) => !gone.has(edge)));
  edges.set(added, edges.length - added.length);
  sortIntegers(edges, edges.length);
  return edges;
}

/** With sources, the nodes that none supplies. Without, those outside the largest piece of a part that was split. */
export function cutOffNodes(forest: SpanningForest, scenario: Scenario, built: Int32Array): Int32Array {
  const nodes = identity(forest.graph.nodeCount);
  const pieces = new DisjointSets(nodes.length);
  const { sources } = scenario;
  for (const edge of built) {
    const { from, to } = scenario.link(edge);
    pieces.join(from, to);
  }
  for (let i = 1; i < sources.length; i++) pieces.join(sources[0], sources[i]);
  if (sources.length > 0) return nodes.filter((node) => pieces.find(node) !== pieces.find(sources[0]));
  const { parts } = forest;
  const largest = new Int32Array(nodes.length).fill(NONE);
  for (const node of nodes) {
    const part = parts.find(node);
    const piece = pieces.find(node);
    if (largest[part] === NONE || pieces.sizeOf(piece) > pieces.sizeOf(largest[part])) largest[part] = piece;
  }
  return nodes.filter((node) => pieces.find(node) !== largest[parts.find(node)]);
}
