// Roots a forest and numbers it in preorder by removing leaves, as in making its Prüfer sequence. O(n), with no
// adjacency lists and no recursion.
// Prüfer, "Neuer Beweis eines Satzes über Permutationen", 1918.

import { inverse, lesser } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { SpanwiseError } from '../base/errors.js';
import { type Graph, NONE } from '../base/graph.js';
import { floats, type int, ints, release } from '../base/memory.js';

/** A rooted forest. Every subtree is a run of positions that starts with its top. */
export interface Preorder {
  /** By node. */
  readonly positionOf: Int32Array;
  /** By position, as are the rest. */
  readonly nodeAt: Int32Array;
  /** The parent's position, or NONE at a root. */
  readonly parent: Int32Array;
  /** The weight of the edge to the parent, or 0 at a root. */
  readonly parentWeight: Float64Array;
}

// The fields of a node, side by side so that a visit costs one cache miss. Its neighbours are XOR-ed together:
// when one is left, the field names it.
const DEGREE = 0;
const NEIGHBOUR = 1;
const DESCENDANTS = 2;
const RECORD = 3;
/** Once a node is peeled, its degree is free to hold its offset from its parent. */
const OFFSET = DEGREE;

/** `root` tops its part. Every other part is topped by its last node to be peeled. */
export function preorder(graph: Graph, root: number): Preorder {
  const { nodeCount, from, to, weight } = graph;
  const positionOf = ints(nodeCount);
  const records = ints(RECORD * nodeCount);
  const queue = ints(nodeCount);
  recordEdges(records, from, to);
  if (peel(records, queue, queueLeaves(records, queue, root), root) < nodeCount) throw cycleError(graph);
  numberNodes(records, queue, positionOf);
  release(records, queue);
  const order = { positionOf, nodeAt: inverse(positionOf), parent: ints(nodeCount), parentWeight: floats(nodeCount) };
  order.parent.fill(NONE);
  linkParents(from, to, weight, order);
  return order;
}

/** The edge from each position to its parent, or NONE at a root. */
export function parentEdges({ from, to }: Graph, positionOf: Int32Array): Int32Array {
  const edges = new Int32Array(positionOf.length).fill(NONE);
  for (let edge = 0; edge < from.length; edge++) edges[Math.max(positionOf[from[edge]], positionOf[to[edge]])] = edge;
  return edges;
}

/** @hot */
function recordEdges(records: Int32Array, from: ArrayLike<number>, to: ArrayLike<number>): void {
  for (let edge = 0; edge < from.length; edge++) {
    const a = from[edge];
    const b = to[edge];
    records[RECORD * a + DEGREE]++;
    records[RECORD * a + NEIGHBOUR] ^= b;
    records[RECORD * b + DEGREE]++;
    records[RECORD * b + NEIGHBOUR] ^= a;
  }
}

/** @hot The root waits until it has no edges left, so it counts one more than it has. */
function queueLeaves(records: Int32Array, queue: Int32Array, root: int): int {
  let queued = 0;
  for (let node = 0; node < queue.length; node++) {
    queue[queued] = node;
    queued += +(records[RECORD * node + DEGREE] + +(node === root) <= 1);
  }
  return queued;
}

/** @hot Returns how many nodes came off, which is all of them unless there is a cycle. */
function peel(records: Int32Array, queue: Int32Array, leafCount: int, root: int): int {
  let queued = leafCount;
  for (let i = 0; i < queued; i++) {
    const node = queue[i];
    // A node with no edge left is a root, and its offset of 0 says so.
    if (records[RECORD * node + DEGREE] === 0) continue;
    const parent = records[RECORD * node + NEIGHBOUR];
    const offset = records[RECORD * parent + DESCENDANTS] + 1;
    records[RECORD * node + OFFSET] = offset;
    records[RECORD * parent + DESCENDANTS] = offset + records[RECORD * node + DESCENDANTS];
    records[RECORD * parent + NEIGHBOUR] ^= node;
    if (--records[RECORD * parent + DEGREE] + +(parent === root) === 1) queue[queued++] = parent;
  }
  return queued;
}

/** @hot */
function numberNodes(records: Int32Array, peeled: Int32Array, positionOf: Int32Array): void {
  let nextRoot = 0;
  for (let i = peeled.length - 1; i >= 0; i--) {
    const node = peeled[i];
    const offset = records[RECORD * node + OFFSET];
    positionOf[node] = offset === 0 ? nextRoot : positionOf[records[RECORD * node + NEIGHBOUR]] + offset;
    nextRoot += +(offset === 0) * (records[RECORD * node + DESCENDANTS] + 1);
  }
}

/** @hot */
function linkParents(from: ArrayLike<number>, to: ArrayLike<number>, weight: ArrayLike<number>, order: Preorder): void {
  const { positionOf, parent, parentWeight } = order;
  for (let edge = 0; edge < from.length; edge++) {
    const a = positionOf[from[edge]];
    const b = positionOf[to[edge]];
    const upper = lesser(a, b);
    parent[a ^ b ^ upper] = upper;
    parentWeight[a ^ b ^ upper] = weight[edge];
  }
}

function cycleError({ nodeCount, from, to }: Graph): SpanwiseError {
  const parts = new DisjointSets(nodeCount);
  let edge = 0;
  while (parts.join(from[edge], to[edge])) edge++;
  const message = `Edge ${edge}, from node ${from[edge]} to node ${to[edge]}, closes a cycle: give a tree or a forest.`;
  return new SpanwiseError('not-a-forest', message, edge);
}
