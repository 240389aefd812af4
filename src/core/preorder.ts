// Roots a forest and numbers it in preorder by peeling leaves: O(n), no adjacency lists, no recursion.
import { DisjointSets } from './disjoint-sets.js';
import { SpanwiseError } from './errors.js';
import { type Graph, NONE } from './graph.js';

/** A rooted forest. Every subtree is a run of positions that starts with its top. */
export interface Preorder {
  /** By node. */
  readonly positionOf: Int32Array;
  /** By position, as are the rest. */
  readonly nodeAt: Int32Array;
  /** The parent's position, or NONE at a root. */
  readonly parent: Int32Array;
  /** The edge to the parent, or NONE at a root. */
  readonly parentEdge: Int32Array;
  /** That edge's weight, or 0 at a root. */
  readonly parentWeight: Float64Array;
}

// Four fields a node, side by side so that a visit costs one cache miss. Neighbours and edges are
// XOR-ed together: when one is left, the field names it.
const DEGREE = 0;
const NEIGHBOUR = 1;
const EDGE = 2;
const DESCENDANTS = 3;
/** Once a node is peeled, its degree is free to hold its offset from its parent, and then its position. */
const OFFSET = DEGREE;

/** `root` tops its part. Every other part is topped by its last node to be peeled. */
export function preorder(graph: Graph, root: number): Preorder {
  const { nodeCount } = graph;
  const records = new Int32Array(4 * nodeCount);
  const queue = new Int32Array(nodeCount);
  recordEdges(records, graph.from, graph.to);
  if (peel(records, queue, queueLeaves(records, queue, root), root) < nodeCount) throw cycleError(graph);
  const order: Preorder = {
    positionOf: new Int32Array(nodeCount),
    nodeAt: new Int32Array(nodeCount),
    parent: new Int32Array(nodeCount),
    parentEdge: new Int32Array(nodeCount),
    parentWeight: new Float64Array(nodeCount),
  };
  number(records, queue, graph.weight, order);
  return order;
}

function recordEdges(records: Int32Array, from: ArrayLike<number>, to: ArrayLike<number>): void {
  for (let edge = 0; edge < from.length; edge++) {
    const a = from[edge];
    const b = to[edge];
    records[4 * a + DEGREE]++;
    records[4 * a + NEIGHBOUR] ^= b;
    records[4 * a + EDGE] ^= edge;
    records[4 * b + DEGREE]++;
    records[4 * b + NEIGHBOUR] ^= a;
    records[4 * b + EDGE] ^= edge;
  }
}

/** The root waits until it has no edges left, so it counts one more than it has. */
function queueLeaves(records: Int32Array, queue: Int32Array, root: number): number {
  let queued = 0;
  for (let node = 0; node < queue.length; node++) {
    queue[queued] = node;
    queued += +(records[4 * node + DEGREE] + +(node === root) <= 1);
  }
  return queued;
}

/** Returns how many nodes came off, which is all of them unless there is a cycle. */
function peel(records: Int32Array, queue: Int32Array, leafCount: number, root: number): number {
  let queued = leafCount;
  for (let i = 0; i < queued; i++) {
    const node = queue[i];
    // A node with no edge left is a root, and its offset of 0 says so.
    if (records[4 * node + DEGREE] === 0) continue;
    const parent = records[4 * node + NEIGHBOUR];
    const offset = records[4 * parent + DESCENDANTS] + 1;
    records[4 * node + OFFSET] = offset;
    records[4 * parent + DESCENDANTS] = offset + records[4 * node + DESCENDANTS];
    records[4 * parent + NEIGHBOUR] ^= node;
    records[4 * parent + EDGE] ^= records[4 * node + EDGE];
    if (--records[4 * parent + DEGREE] + +(parent === root) === 1) queue[queued++] = parent;
  }
  return queued;
}

function number(records: Int32Array, peeled: Int32Array, weight: ArrayLike<number>, order: Preorder): void {
  const { positionOf, nodeAt, parent, parentEdge, parentWeight } = order;
  let nextRoot = 0;
  for (let i = peeled.length - 1; i >= 0; i--) {
    const node = peeled[i];
    const offset = records[4 * node + OFFSET];
    const isRoot = offset === 0;
    const above = isRoot ? NONE : positionOf[records[4 * node + NEIGHBOUR]];
    const edge = isRoot ? NONE : records[4 * node + EDGE];
    const position = isRoot ? nextRoot : above + offset;
    nextRoot += +isRoot * (records[4 * node + DESCENDANTS] + 1);
    positionOf[node] = position;
    nodeAt[position] = node;
    parent[position] = above;
    parentEdge[position] = edge;
    parentWeight[position] = isRoot ? 0 : weight[edge];
  }
}

function cycleError({ nodeCount, from, to }: Graph): SpanwiseError {
  const parts = new DisjointSets(nodeCount);
  let edge = 0;
  while (parts.join(from[edge], to[edge])) edge++;
  const message = `Edge ${edge}, from node ${from[edge]} to node ${to[edge]}, closes a cycle: give a tree or a forest.`;
  return new SpanwiseError('not-a-forest', message, edge);
}
