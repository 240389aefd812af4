// The replacement edge of every edge of a minimum spanning forest, in near-linear time.
// Tarjan, "Sensitivity analysis of minimum spanning trees and shortest path trees", 1982.

import { gatherIds } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { type Graph, NONE, subgraph } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import { parentEdges, preorder } from '../trees/preorder.js';
import type { SpanningForest } from './spanning-forest.js';

/** Edges in the order of Kruskal's algorithm, each with its ends and whether the cheapest forest has it. */
export interface SortedEdges {
  readonly edge: ArrayLike<number>;
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  readonly chosen: Uint8Array;
}

export function sortEdges({ graph, edges }: SpanningForest): SortedEdges {
  const edge = sortedOrder(graph.weight);
  const chosen = new Uint8Array(edge.length);
  // The forest's edges come in the same order.
  for (let i = 0, rank = 0; rank < edges.length; i++) {
    chosen[i] = +(edge[i] === edges[rank]);
    rank += chosen[i];
  }
  return { edge, from: gatherIds(graph.from, edge), to: gatherIds(graph.to, edge), chosen };
}

/** The forest as a graph of its own, whose edge i is the forest's ith cheapest. */
export function forestGraph({ graph, edges }: SpanningForest): Graph {
  return subgraph(graph, edges);
}

/** By the rank of each edge of the forest. */
export interface Replacements {
  /** The edge that takes its place if it is lost, or NONE for a bridge. */
  readonly edge: Int32Array;
  /** The number of nodes on its smaller side. */
  readonly smallerSide: Int32Array;
}

/**
 * Each unchosen edge, cheapest first, replaces the edges on its path that have no replacement yet.
 * Those are then contracted, so each is visited once: O(m log n) at worst, and near linear in practice.
 */
export function findReplacements(forest: SpanningForest, sorted: SortedEdges): Replacements {
  const graph = forestGraph(forest);
  const { positionOf, parent } = preorder(graph, 0);
  const parentEdge = parentEdges(graph, positionOf);
  const replacement = new Int32Array(forest.edges.length).fill(NONE);
  const contracted = new DisjointSets(parent.length);
  for (let i = 0, open = replacement.length; i < sorted.edge.length && open > 0; i++) {
    if (sorted.chosen[i]) continue;
    let a = contracted.find(positionOf[sorted.from[i]]);
    let b = contracted.find(positionOf[sorted.to[i]]);
    for (; a !== b; open--) {
      // The later of two positions is not above the other, so its edge is on the path.
      const lower = Math.max(a, b);
      b = Math.min(a, b);
      a = contracted.find(parent[lower]);
      contracted.attach(lower, a);
      replacement[parentEdge[lower]] = sorted.edge[i];
    }
  }
  return { edge: replacement, smallerSide: smallerSides(parent, parentEdge, replacement.length) };
}

function smallerSides(parent: Int32Array, parentEdge: Int32Array, edgeCount: number): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  for (let at = parent.length - 1; at > 0; at--) if (parent[at] !== NONE) size[parent[at]] += size[at];
  const sides = new Int32Array(edgeCount);
  for (let at = 0, whole = 0; at < parent.length; at++) {
    if (parent[at] === NONE) whole = size[at];
    else sides[parentEdge[at]] = Math.min(size[at], whole - size[at]);
  }
  return sides;
}
