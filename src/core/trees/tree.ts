import { checkIndex } from '../base/checks.js';
import { exactCost, exactLayers } from '../base/exact.js';
import { checkGraph, type Graph, NONE, type Path } from '../base/graph.js';
import { floats } from '../base/memory.js';
import { rangeMinimum } from '../base/range-minimum.js';
import { type Ancestry, distanceBetween, join } from './ancestry.js';
import { parentEdges, preorder } from './preorder.js';

/** Distances, common ancestors and paths in a tree or forest. Takes O(n) time and memory to build. */
export class Tree {
  readonly nodeCount: number;
  /** @internal Whether all weights are integers. */
  readonly integral: boolean;
  /** @internal */
  readonly ancestry: Ancestry;
  readonly #graph: Graph;
  #parentEdge: Int32Array | undefined;

  /**
   * `root` tops its part of the forest; the index picks the roots of any other parts.
   * Throws `not-a-forest` if the graph has a cycle, which a loop or a parallel edge is too.
   */
  constructor(graph: Graph, root = 0) {
    const { nodeCount } = graph;
    this.integral = checkGraph(graph);
    checkIndex('Root', root, Math.max(nodeCount, 1));
    const { positionOf, nodeAt, parent, parentWeight } = preorder(graph, root);
    const layers = exactLayers(parentWeight);
    for (const layer of layers) addAncestors(layer, parent);
    this.nodeCount = nodeCount;
    this.ancestry = { nodeCount, positionOf, nodeAt, parents: rangeMinimum(parent), depths: concatenated(layers) };
    this.#graph = graph;
  }

  /** The length of the path from `a` to `b`, or Infinity if they are in different parts. O(1). */
  distance(a: number, b: number): number {
    return exactCost(distanceBetween(this.ancestry, this.locate(a), this.locate(b)), this.integral);
  }

  /** The lowest node that has both `a` and `b` in its subtree, or −1 if they are in different parts. O(1). */
  commonAncestor(a: number, b: number): number {
    const top = join(this.ancestry, this.locate(a), this.locate(b));
    return top === NONE ? NONE : this.ancestry.nodeAt[top];
  }

  /** The path from `a` to `b`, or null if they are in different parts. O(its length), after O(n) at the first call. */
  path(a: number, b: number): Path | null {
    const { positionOf, nodeAt, parents } = this.ancestry;
    const parent = parents.values;
    const start = this.locate(a);
    const end = this.locate(b);
    const top = join(this.ancestry, start, end);
    if (top === NONE) return null;
    this.#parentEdge ??= parentEdges(this.#graph, positionOf);
    const stepsUp = countSteps(parent, start, top);
    const edges = new Int32Array(stepsUp + countSteps(parent, end, top));
    const nodes = new Int32Array(edges.length + 1);
    for (let at = start, i = 0; at !== top; at = parent[at], i++) {
      nodes[i] = nodeAt[at];
      edges[i] = this.#parentEdge[at];
    }
    for (let at = end, i = edges.length; at !== top; at = parent[at], i--) {
      nodes[i] = nodeAt[at];
      edges[i - 1] = this.#parentEdge[at];
    }
    nodes[stepsUp] = nodeAt[top];
    return { nodes, edges };
  }

  /** @internal The position of a caller's node. */
  locate(node: number): number {
    checkIndex('Node', node, this.nodeCount);
    return this.ancestry.positionOf[node];
  }
}

function countSteps(parent: Int32Array, position: number, top: number): number {
  let steps = 0;
  for (let at = position; at !== top; at = parent[at]) steps++;
  return steps;
}

/** @hot */
function addAncestors(weights: Float64Array, parent: Int32Array): void {
  for (let at = 1; at < weights.length; at++) if (parent[at] !== NONE) weights[at] += weights[parent[at]];
}

function concatenated(layers: Float64Array[]): Float64Array {
  if (layers.length === 1) return layers[0];
  const all = floats(layers.length * layers[0].length);
  for (const [i, layer] of layers.entries()) all.set(layer, i * layer.length);
  return all;
}
