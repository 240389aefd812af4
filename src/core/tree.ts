import { checkIndex } from './errors.js';
import { exactCost, exactLayers } from './exact.js';
import { checkGraph, type Graph, NONE, type Path } from './graph.js';
import { type Preorder, preorder } from './preorder.js';
import { lesser, RangeMinimum } from './range-minimum.js';

/**
 * Distances, common ancestors and paths in a tree or forest. Takes O(n) time and memory to build.
 *
 * Nodes are numbered in preorder. Between two positions, the lowest-numbered parent is their common ancestor.
 */
export class Tree {
  readonly nodeCount: number;
  /** @internal Whether all weights are integers. */
  readonly integral: boolean;
  /** @internal */
  readonly positionOf: Int32Array;
  /** @internal */
  readonly nodeAt: Int32Array;
  /** @internal */
  readonly parent: Int32Array;
  /** @internal */
  readonly parentEdge: Int32Array;
  readonly #parents: RangeMinimum;
  /** Distance from the root by position, in exact layers. */
  readonly #depth: Float64Array;
  readonly #finerDepths: Float64Array[];

  /**
   * `root` tops its part of the forest; the index picks the roots of any other parts.
   * Throws `not-a-forest` if the graph has a cycle, which a loop or a parallel edge is too.
   */
  constructor(graph: Graph, root = 0) {
    this.integral = checkGraph(graph);
    checkIndex('Root', root, Math.max(graph.nodeCount, 1));
    const order = preorder(graph, root);
    this.nodeCount = graph.nodeCount;
    this.positionOf = order.positionOf;
    this.nodeAt = order.nodeAt;
    this.parent = order.parent;
    this.parentEdge = order.parentEdge;
    this.#parents = new RangeMinimum(order.parent);
    const layers = exactLayers(order.parentWeight);
    for (const layer of layers) addAncestors(layer, order.parent);
    this.#depth = layers[0];
    this.#finerDepths = layers.slice(1);
  }

  /** The length of the path from `a` to `b`, or Infinity if they are in different parts. O(1). */
  distance(a: number, b: number): number {
    return exactCost(this.distanceBetween(this.locate(a), this.locate(b)), this.integral);
  }

  /** The lowest node that has both `a` and `b` in its subtree, or −1 if they are in different parts. O(1). */
  commonAncestor(a: number, b: number): number {
    const top = this.join(this.locate(a), this.locate(b));
    return top === NONE ? NONE : this.nodeAt[top];
  }

  /** The path from `a` to `b`, or null if they are in different parts. O(its length). */
  path(a: number, b: number): Path | null {
    const start = this.locate(a);
    const end = this.locate(b);
    const top = this.join(start, end);
    if (top === NONE) return null;
    const stepsUp = this.#stepsUp(start, top);
    const edges = new Int32Array(stepsUp + this.#stepsUp(end, top));
    const nodes = new Int32Array(edges.length + 1);
    for (let at = start, i = 0; at !== top; at = this.parent[at], i++) {
      nodes[i] = this.nodeAt[at];
      edges[i] = this.parentEdge[at];
    }
    for (let at = end, i = edges.length; at !== top; at = this.parent[at], i--) {
      nodes[i] = this.nodeAt[at];
      edges[i - 1] = this.parentEdge[at];
    }
    nodes[stepsUp] = this.nodeAt[top];
    return { nodes, edges };
  }

  #stepsUp(position: number, top: number): number {
    let steps = 0;
    for (let at = position; at !== top; at = this.parent[at]) steps++;
    return steps;
  }

  /** @internal The position of a caller's node. The methods below take positions. */
  locate(node: number): number {
    checkIndex('Node', node, this.nodeCount);
    return this.positionOf[node];
  }

  /** @internal The common ancestor, or NONE. */
  join(a: number, b: number): number {
    const first = lesser(a, b);
    return this.joinInOrder(first, a ^ b ^ first);
  }

  /** @internal As `join`, for `first` ≤ `last`. */
  joinInOrder(first: number, last: number): number {
    return first === last ? first : this.#parents.between(first + 1, last);
  }

  /** @internal The distance from an ancestor down to its descendant. */
  drop(upper: number, lower: number): number {
    const coarse = this.#depth[lower] - this.#depth[upper];
    return this.#finerDepths.length === 0 ? coarse : coarse + this.#finerDrop(upper, lower);
  }

  #finerDrop(upper: number, lower: number): number {
    let drop = 0;
    for (const depth of this.#finerDepths) drop += depth[lower] - depth[upper];
    return drop;
  }

  /** @internal */
  distanceBetween(a: number, b: number): number {
    const top = this.join(a, b);
    return top === NONE ? Infinity : this.drop(top, a) + this.drop(top, b);
  }
}

function addAncestors(weights: Float64Array, parent: Preorder['parent']): void {
  for (let at = 1; at < weights.length; at++) if (parent[at] !== NONE) weights[at] += weights[parent[at]];
}
