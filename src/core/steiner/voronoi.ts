// The Voronoi diagram of a graph: each node's nearest bases, where a base is a terminal or a component of a tree. From
// it follows the distance network heuristic, which is at most twice the optimum. O(m log m).
// Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988.

import { gatherIds, gatherWeights, placesIn } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { NONE, otherEnd } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { kruskal } from '../spanning/kruskal.js';
import { KruskalTree } from '../spanning/kruskal-tree.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';

export class VoronoiDiagram {
  /** `depth` entries a node, nearest first. A missing one is NONE at Infinity. */
  readonly base: Int32Array;
  readonly distance: Float64Array;
  /** The edge by which the way to the nearest base leaves each node, or NONE within a base. */
  readonly via: Int32Array;
  readonly depth: number;
  readonly #instance: Instance;
  readonly #weight: Float64Array;

  /** `baseOf` is NONE for a node in no base. `weight` is by edge. Nothing further than `reach` is looked at. O(depth × m log m). */
  constructor(instance: Instance, baseOf: Int32Array, depth: number, weight = instance.weight, reach = Infinity) {
    const { nodeCount } = instance;
    [this.#instance, this.depth, this.#weight] = [instance, depth, weight];
    this.base = new Int32Array(depth * nodeCount).fill(NONE);
    this.distance = new Float64Array(depth * nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount).fill(NONE);
    const heap = new Heap();
    const settled = new Uint8Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      if (baseOf[node] === NONE) continue;
      this.base[depth * node] = baseOf[node];
      this.distance[depth * node] = 0;
      // No way leads through a base.
      settled[node] = depth;
    }
    for (let node = 0; node < nodeCount; node++)
      if (baseOf[node] !== NONE) this.#relax(node, depth * node, settled, heap, reach);
    while (heap.leastKey < Infinity) {
      const key = heap.leastKey;
      const node = heap.pop();
      const entry = depth * node + settled[node];
      if (settled[node] === depth || this.distance[entry] !== key) continue;
      if (++settled[node] < depth && this.distance[entry + 1] < Infinity) heap.push(this.distance[entry + 1], node);
      this.#relax(node, entry, settled, heap, reach);
      instance.counter.work += 8;
    }
    instance.counter.work += nodeCount + 200;
  }

  #relax(node: number, entry: number, settled: Uint8Array, heap: Heap, reach: number): void {
    const { base, distance, depth } = this;
    const { start, neighbour, edge } = this.#instance.lists;
    const own = base[entry];
    this.#instance.counter.work += start[node + 1] - start[node];
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const next = neighbour[slot];
      if (settled[next] === depth) continue;
      const first = depth * next;
      const further = distance[entry] + this.#weight[edge[slot]];
      if (further >= distance[first + depth - 1] || further > reach) continue;
      let at = first;
      while (at < first + depth - 1 && base[at] !== own) at++;
      if (further >= distance[at]) continue;
      for (; at > first && distance[at - 1] > further; at--) {
        distance[at] = distance[at - 1];
        base[at] = base[at - 1];
      }
      distance[at] = further;
      base[at] = own;
      if (at === first) this.via[next] = edge[slot];
      if (at === first + settled[next]) heap.push(further, next);
    }
  }

  /** The minimum spanning tree of the distance network. Each of its paths has one boundary edge between two Voronoi regions. */
  mst(baseCount: number): DistanceNetworkTree {
    const { from, to, counter } = this.#instance;
    const { base, distance, depth } = this;
    const [boundary, left, right] = [0, 0, 0].map(() => new Int32Array(from.length));
    const lengths = new Float64Array(from.length);
    let count = 0;
    for (let edge = 0; edge < from.length; edge++) {
      const a = depth * from[edge];
      const b = depth * to[edge];
      if (base[a] === base[b] || base[a] === NONE || base[b] === NONE) continue;
      boundary[count] = edge;
      left[count] = base[a];
      right[count] = base[b];
      lengths[count++] = distance[a] + this.#weight[edge] + distance[b];
    }
    const parts = new DisjointSets(baseCount);
    const merges = kruskal(
      {
        nodeCount: baseCount,
        from: left.subarray(0, count),
        to: right.subarray(0, count),
        weight: lengths.subarray(0, count),
      },
      parts,
    );
    counter.work += from.length + 3 * count + 2000;
    return {
      edges: gatherIds(boundary, merges.edge),
      lengths: gatherWeights(lengths, merges.edge),
      line: new KruskalTree(baseCount, merges, parts),
    };
  }

  /** Adds the edges of that tree's paths. */
  addPaths({ edges }: DistanceNetworkTree, tree: number[]): void {
    const instance = this.#instance;
    const isDone = new Uint8Array(instance.nodeCount);
    for (let end = 0; end < 2 * edges.length; end++) {
      if (end & 1) tree.push(edges[end >> 1]);
      for (
        let node = (end & 1 ? instance.to : instance.from)[edges[end >> 1]];
        this.via[node] !== NONE && !isDone[node];
      ) {
        isDone[node] = 1;
        tree.push(this.via[node]);
        node = otherEnd(instance, this.via[node], node);
      }
    }
  }
}

/** By the rank of each merge: its boundary edge, and the length of its path. */
export interface DistanceNetworkTree {
  readonly edges: Int32Array;
  readonly lengths: Float64Array;
  readonly line: KruskalTree;
}

/** A tree for the terminals that costs no more than any tree on just these nodes. They must include the terminals. */
export function distanceNetworkHeuristic(
  instance: Instance,
  nodes: ArrayLike<number>,
  weight = instance.weight,
): SteinerTree {
  const voronoi = new VoronoiDiagram(instance, placesIn(nodes, instance.nodeCount), 1, weight);
  const edges: number[] = [];
  voronoi.addPaths(voronoi.mst(nodes.length), edges);
  return pruned(instance, instance.isTerminal, edges);
}
