// Each node's nearest bases. A base is a group of nodes, such as a terminal or a piece of a tree.

import { gatherIds, gatherWeights } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { NONE, otherEnd } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { kruskal } from '../spanning/kruskal.js';
import { MergeLine } from '../spanning/merge-line.js';
import type { Instance, SteinerTree } from './instance.js';
import { pruned } from './instance.js';

export class Regions {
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
      instance.meter.work += 8;
    }
    instance.meter.work += nodeCount + 200;
  }

  #relax(node: number, entry: number, settled: Uint8Array, heap: Heap, reach: number): void {
    const { base, distance, depth } = this;
    const { start, neighbour, edge } = this.#instance.lists;
    const own = base[entry];
    this.#instance.meter.work += start[node + 1] - start[node];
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

  /** The cheapest ways to join the bases, each by one edge between two regions (Mehlhorn). */
  span(baseCount: number): Span {
    const { from, to, meter } = this.#instance;
    const { base, distance, depth } = this;
    const [crossing, left, right] = [0, 0, 0].map(() => new Int32Array(from.length));
    const lengths = new Float64Array(from.length);
    let count = 0;
    for (let edge = 0; edge < from.length; edge++) {
      const a = depth * from[edge];
      const b = depth * to[edge];
      if (base[a] === base[b] || base[a] === NONE || base[b] === NONE) continue;
      crossing[count] = edge;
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
    meter.work += from.length + 3 * count + 2000;
    return {
      edges: gatherIds(crossing, merges.edge),
      lengths: gatherWeights(lengths, merges.edge),
      line: new MergeLine(baseCount, merges, parts),
    };
  }

  /** Adds the edges of the span's ways. */
  addWays({ edges }: Span, tree: number[]): void {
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

/** By the rank of each merge: its edge, and the length of its way. */
export interface Span {
  readonly edges: Int32Array;
  readonly lengths: Float64Array;
  readonly line: MergeLine;
}

/** A base for each of these nodes. */
export function basesAt(nodeCount: number, nodes: ArrayLike<number>): Int32Array {
  const baseOf = new Int32Array(nodeCount).fill(NONE);
  for (let i = 0; i < nodes.length; i++) baseOf[nodes[i]] = i;
  return baseOf;
}

/** A tree for the terminals that costs no more than any tree on just these nodes. They must include the terminals. */
export function treeThrough(instance: Instance, nodes: ArrayLike<number>, weight = instance.weight): SteinerTree {
  const regions = new Regions(instance, basesAt(instance.nodeCount, nodes), 1, weight);
  const edges: number[] = [];
  regions.addWays(regions.span(nodes.length), edges);
  return pruned(instance, instance.isTerminal, edges);
}
