// Single-linkage clusters and their dendrogram, from a minimum spanning forest whose edges ascend. O(n log n).
// Gower and Ross, "Minimum spanning trees and single linkage cluster analysis", 1969.

import { identity } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { type Graph, NONE } from '../base/graph.js';

export interface Partition {
  /** By node. Clusters are numbered from the largest, and equal ones by their first member. NONE if no member is joined to it. */
  readonly clusterOf: Int32Array;
  readonly sizes: Int32Array;
  /** So many of the forest's first edges lie inside clusters. */
  readonly edgeCount: number;
}

/** Sums and conversions of units round, so that a weight that was written as the threshold may lie a hair above it. */
const ROUNDING = 1 + 1e-12;

/** Only the `members`, which ascend, count in a cluster's size. Other nodes pass a chain on. */
export function cutForest({ nodeCount, from, to, weight }: Graph, members: Int32Array, threshold: number): Partition {
  const sets = new DisjointSets(nodeCount);
  let edgeCount = 0;
  for (; edgeCount < weight.length && weight[edgeCount] <= threshold * ROUNDING; edgeCount++)
    sets.join(from[edgeCount], to[edgeCount]);
  const [sizeOf, numberOf] = [new Int32Array(nodeCount), new Int32Array(nodeCount).fill(NONE)];
  const roots = members.map((node) => sets.find(node));
  const order = roots.filter((root) => sizeOf[root]++ === 0).sort((a, b) => sizeOf[b] - sizeOf[a]);
  for (const [cluster, root] of order.entries()) numberOf[root] = cluster;
  const clusterOf = identity(nodeCount).map((node) => numberOf[sets.find(node)]);
  return { clusterOf, sizes: order.map((root) => sizeOf[root]), edgeCount };
}

/**
 * An ultrametric forest on the members: two lie as far apart as the least threshold that joins them. Its further nodes
 * are numbered on from the forest's, each after all that hang from it. Merges at one threshold are one node.
 */
export function dendrogramOf({ nodeCount, from, to, weight }: Graph, members: Int32Array): Graph {
  const sets = new DisjointSets(nodeCount);
  const top = new Int32Array(nodeCount).fill(NONE);
  for (const node of members) top[node] = node;
  const [parent, level] = [new Int32Array(2 * nodeCount).fill(NONE), new Float64Array(2 * nodeCount)];
  let count = nodeCount;
  for (let edge = 0; edge < weight.length; edge++) {
    const [a, b] = [top[sets.find(from[edge])], top[sets.find(to[edge])]];
    sets.join(from[edge], to[edge]);
    const isMerge = a !== NONE && b !== NONE;
    top[sets.find(from[edge])] = isMerge ? count : Math.max(a, b);
    if (!isMerge) continue;
    parent[a] = parent[b] = count;
    level[count++] = weight[edge];
  }
  const isAbsorbed = (node: number) =>
    node >= nodeCount && parent[node] !== NONE && level[node] === level[parent[node]];
  for (let node = count - 1; node >= 0; node--)
    if (parent[node] !== NONE && isAbsorbed(parent[node])) parent[node] = parent[parent[node]];
  const lower = identity(count).filter((node) => parent[node] !== NONE && !isAbsorbed(node));
  return {
    nodeCount: count,
    from: lower.map((node) => parent[node]),
    to: lower,
    weight: Float64Array.from(lower, (node) => (level[parent[node]] - level[node]) / 2),
  };
}
