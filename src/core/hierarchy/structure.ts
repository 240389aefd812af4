// Phase 2, the chordal supergraph: contracting a node joins all its later neighbours by shortcuts. The lowest of them
// is its parent in the elimination tree, and all of them are its ancestors there. Nodes are numbered by rank, which is
// a postorder of that tree. About O(arcs).
// Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies", 2016.

import { lazy } from '../../lazy/value.js';
import { accumulate, inverse, lowerBound, withRoom } from '../base/arrays.js';
import type { Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import { simpleGraphOf } from '../base/simple-graph.js';
import { contractionOrder, type StartWorkers } from './order.js';

/** All else follows from these. */
export interface UpwardArcs {
  readonly rankOf: Int32Array;
  /** An arc leads from its tail up to its head. Those of a tail run from `firstUp[tail]`, by ascending head. */
  readonly firstUp: Int32Array;
  readonly head: Int32Array;
}

export interface Structure extends UpwardArcs {
  readonly depth: Int32Array;
  readonly height: number;
  readonly headDepth: Uint16Array;
  /** Made on first use, since only customizing and ties need them. */
  readonly downward: () => DownwardArcs;
}

export interface DownwardArcs {
  readonly tail: Int32Array;
  /** The arcs into a head, by ascending tail, from `firstDown[head]`. */
  readonly firstDown: Int32Array;
  readonly downArc: Int32Array;
  readonly downTail: Int32Array;
}

const MAX_HEIGHT = 0xffff;
/** A denser graph, such as a matrix, has no small separators, and finding that out costs thousands of searches. */
const MAX_MEAN_DEGREE = 32;

function sizeOf({ nodeCount, start }: SimpleGraph): number {
  return nodeCount + start[nodeCount] / 2;
}

function orderOfSimple(graph: SimpleGraph, startWorkers?: StartWorkers): Int32Array | undefined {
  if (graph.start[graph.nodeCount] > MAX_MEAN_DEGREE * graph.nodeCount) return undefined;
  // A cut of k nodes and those below it make about 10 k³ triangles.
  return contractionOrder(graph, 16 + Math.cbrt(40 * sizeOf(graph)), startWorkers);
}

/** The order that `structureOf` would find, so that it can be kept. */
export function orderOf(
  { nodeCount, from, to }: Omit<Graph, 'weight'>,
  startWorkers?: StartWorkers,
): Int32Array | undefined {
  return orderOfSimple(simpleGraphOf(nodeCount, from, to), startWorkers);
}

/** Undefined if the graph fills in so badly that searches are the better way. Any order gives right answers. */
export function structureOf(
  { nodeCount, from, to }: Omit<Graph, 'weight'>,
  known?: Int32Array,
  startWorkers?: StartWorkers,
): Structure | undefined {
  const graph = simpleGraphOf(nodeCount, from, to);
  const size = sizeOf(graph);
  const order = known?.length === nodeCount ? known : orderOfSimple(graph, startWorkers);
  if (!order) return undefined;
  const rankOf = postorder(eliminationTree(graph, order), order);
  const arcs = fillIn(graph, rankOf, 1e5 + 8 * size, 1e7 + 600 * size);
  return arcs && structureFrom({ ...arcs, rankOf });
}

/** Undefined if the tree is too high. */
export function structureFrom({ rankOf, firstUp, head }: UpwardArcs): Structure | undefined {
  const [depth, headDepth] = [new Int32Array(rankOf.length), new Uint16Array(head.length)];
  const height = measureDepths(firstUp, head, depth);
  if (height > MAX_HEIGHT) return undefined;
  copyDepths(depth, head, headDepth);
  return { rankOf, firstUp, head, depth, height, headDepth, downward: lazy(() => downwardArcs(firstUp, head)) };
}

/** Returns the tree's height. */
function measureDepths(firstUp: Int32Array, head: Int32Array, depth: Int32Array): number {
  let height = 1;
  for (let node = depth.length - 1; node >= 0; node--) {
    if (firstUp[node] < firstUp[node + 1]) depth[node] = depth[head[firstUp[node]]] + 1;
    if (depth[node] >= height) height = depth[node] + 1;
  }
  return height;
}

function copyDepths(depth: Int32Array, head: Int32Array, headDepth: Uint16Array): void {
  for (let arc = 0; arc < head.length; arc++) headDepth[arc] = depth[head[arc]];
}

function downwardArcs(firstUp: Int32Array, head: Int32Array): DownwardArcs {
  const [tail, downArc, downTail] = [0, 0, 0].map(() => new Int32Array(head.length));
  const firstDown = new Int32Array(firstUp.length);
  for (let arc = 0; arc < head.length; arc++) firstDown[head[arc]]++;
  accumulate(firstDown, firstUp.length);
  for (let node = firstUp.length - 2; node >= 0; node--) {
    for (let arc = firstUp[node]; arc < firstUp[node + 1]; arc++) {
      const slot = --firstDown[head[arc]];
      downArc[slot] = arc;
      downTail[slot] = tail[arc] = node;
    }
  }
  return { tail, firstDown, downArc, downTail };
}

/** The parent of each place in the order, by Liu's algorithm. */
function eliminationTree({ nodeCount, start, neighbour }: SimpleGraph, order: Int32Array): Int32Array {
  const placeOf = inverse(order);
  const parent = new Int32Array(nodeCount).fill(NONE);
  const top = parent.slice();
  for (let place = 0; place < nodeCount; place++) {
    for (let slot = start[order[place]]; slot < start[order[place] + 1]; slot++) {
      for (let at = placeOf[neighbour[slot]]; at !== NONE && at < place; ) {
        const next = top[at];
        top[at] = place;
        if (next === NONE) parent[at] = place;
        at = next;
      }
    }
  }
  return parent;
}

/** The same tree makes the same shortcuts, and in postorder a subtree lies together in memory. */
function postorder(parent: Int32Array, order: Int32Array): Int32Array {
  const count = parent.length;
  const size = new Int32Array(count).fill(1);
  for (let place = 0; place < count; place++) if (parent[place] !== NONE) size[parent[place]] += size[place];
  // The rank below which each node's next child goes. The last is for the roots.
  const free = new Int32Array(count + 1).fill(count);
  const rankOf = new Int32Array(count);
  for (let place = count - 1; place >= 0; place--) {
    const above = parent[place] === NONE ? count : parent[place];
    rankOf[order[place]] = free[place] = free[above] - 1;
    free[above] -= size[place];
  }
  return rankOf;
}

/** A node's later neighbours are its own, and those of its children. */
function fillIn(
  { nodeCount, start, neighbour }: SimpleGraph,
  rankOf: Int32Array,
  mostArcs: number,
  mostTriangles: number,
) {
  const nodeAt = inverse(rankOf);
  const firstUp = new Int32Array(nodeCount + 1);
  const [firstChild, sibling, seenFrom] = [0, 0, 0].map(() => new Int32Array(nodeCount).fill(NONE));
  let head = new Int32Array(4 * nodeCount);
  let [count, triangles] = [0, 0];
  for (let rank = 0; rank < nodeCount; rank++) {
    head = withRoom(head, count + nodeCount - rank);
    for (let child = firstChild[rank]; child !== NONE; child = sibling[child]) {
      for (let arc = firstUp[child] + 1; arc < firstUp[child + 1]; arc++)
        count = addHead(head, firstUp[rank], count, head[arc], seenFrom, rank);
    }
    for (let slot = start[nodeAt[rank]]; slot < start[nodeAt[rank] + 1]; slot++) {
      if (rankOf[neighbour[slot]] > rank)
        count = addHead(head, firstUp[rank], count, rankOf[neighbour[slot]], seenFrom, rank);
    }
    firstUp[rank + 1] = count;
    triangles += (count - firstUp[rank]) ** 2 / 2;
    if (count > mostArcs || triangles > mostTriangles) return undefined;
    if (count === firstUp[rank]) continue;
    sibling[rank] = firstChild[head[firstUp[rank]]];
    firstChild[head[firstUp[rank]]] = rank;
  }
  return { firstUp, head: head.slice(0, count) };
}

/** Inserts into a sorted run, unless it is there. Returns the run's new end. */
function addHead(
  head: Int32Array,
  first: number,
  end: number,
  node: number,
  seenFrom: Int32Array,
  tail: number,
): number {
  if (seenFrom[node] === tail) return end;
  seenFrom[node] = tail;
  let at = end;
  for (; at > first && head[at - 1] > node; at--) head[at] = head[at - 1];
  head[at] = node;
  return end + 1;
}

export function arcBetween({ firstUp, head }: UpwardArcs, lower: number, higher: number): number {
  return lowerBound(head, firstUp[lower], firstUp[lower + 1], higher);
}
