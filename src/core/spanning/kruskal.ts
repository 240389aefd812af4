// Filter-Kruskal: the minimum spanning forest, with the edges taken in tiers of rising weight. An edge whose ends are
// already joined when its tier comes up is dropped unsorted, which in a dense network is most of them. O(m α(n)).
// Kruskal, 1956; Osipov, Sanders and Singler, "The Filter-Kruskal minimum spanning tree algorithm", 2009.

import { gatherIds, gatherWeights } from '../base/arrays.js';
import { attachRoot, type DisjointSets, findRoot } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import { type int, ints, release } from '../base/memory.js';
import { sortByWord, sortedOrder } from '../base/sort.js';

/** The merges in the order that they happen, which is their rank. Each puts the smaller set into the larger. */
export interface Merges {
  readonly edge: Int32Array;
  /** The root of the smaller set, which is a root no more. */
  readonly smaller: Int32Array;
  /** The root of the larger set, and that set's size before the merge. */
  readonly larger: Int32Array;
  readonly largerSize: Int32Array;
}

/** A place in the order of edges, which is by weight and then by number. */
type Bound = readonly [weight: number, edge: number];

const SAMPLE_SIZE = 256;
/** The first tier aims at this many edges a node, and each further one is four times as large. */
const FIRST_TIER = 1.25;
const TIER_GROWTH = 4;

/** Joins `sets` along the cheapest forest, in O(m α(n)). Equal weights are taken in input order. */
export function kruskal(graph: Graph, { up }: DisjointSets): Merges {
  const { nodeCount, from, to, weight } = graph;
  const limit = Math.max(nodeCount - 1, 0);
  const merges = { edge: ints(limit), smaller: ints(limit), larger: ints(limit), largerSize: ints(limit) };
  // Only the pages that a tier fills are ever touched.
  const tier = ints(weight.length);
  let count = 0;
  let floor: Bound = [-1, 0];
  for (const ceiling of tierCeilings(graph)) {
    if (count === limit) break;
    let edges = tier.subarray(0, selectTier(weight, ...floor, ...ceiling, tier));
    if (count > 0) edges = edges.subarray(0, keepJoining(from, to, up, edges));
    sortByWeight(weight, edges);
    // Fetching the ends first lets those cache misses overlap.
    const ends = [gatherIds(from, edges), gatherIds(to, edges)];
    count = mergeEnds(edges, ends[0], ends[1], up, merges, count);
    release(...ends);
    floor = ceiling;
  }
  const made = (values: Int32Array) => values.subarray(0, count);
  const { edge, smaller, larger, largerSize } = merges;
  return { edge: made(edge), smaller: made(smaller), larger: made(larger), largerSize: made(largerSize) };
}

function tierCeilings({ nodeCount, weight }: Graph): Bound[] {
  const ceilings: Bound[] = [];
  let share = (FIRST_TIER * nodeCount) / weight.length;
  if (share < 0.5) {
    // Steps of the golden ratio do not fall in time with any pattern in the input.
    const sample = ints(Math.min(SAMPLE_SIZE, weight.length));
    for (let i = 0; i < sample.length; i++) sample[i] = ((i * 0.6180339887498949) % 1) * weight.length;
    sortByWeight(weight, sample.sort());
    for (; share < 0.75; share *= TIER_GROWTH) {
      const edge = sample[Math.floor(share * sample.length)];
      ceilings.push([weight[edge], edge]);
    }
  }
  return [...ceilings, [Infinity, 0]];
}

function sortByWeight(weight: ArrayLike<number>, edges: Int32Array): void {
  if (weight instanceof Int32Array) {
    const keys = gatherIds(weight, edges);
    sortByWord(keys, edges);
    release(keys);
  } else {
    edges.set(gatherIds(edges, sortedOrder(gatherWeights(weight, edges))));
  }
}

/** @hot */
function selectTier(
  weight: ArrayLike<number>,
  floor: number,
  floorEdge: int,
  ceiling: number,
  ceilingEdge: int,
  tier: Int32Array,
): int {
  let size = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    const value: number = weight[edge];
    const isAbove = edge > floorEdge ? +(value >= floor) : +(value > floor);
    const isWithin = edge > ceilingEdge ? +(value < ceiling) : +(value <= ceiling);
    tier[size] = edge;
    size += isAbove & isWithin;
  }
  return size;
}

/** @hot */
function keepJoining(from: ArrayLike<number>, to: ArrayLike<number>, up: Int32Array, edges: Int32Array): int {
  // With every node hung right under its root, the test needs no loop and no branch.
  for (let node = 0; node < up.length; node++) if (up[node] >= 0) up[node] = findRoot(up, node);
  let kept = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    edges[kept] = edge;
    kept += +(flatRoot(up, from[edge]) !== flatRoot(up, to[edge]));
  }
  return kept;
}

function flatRoot(up: Int32Array, node: int): int {
  const parent = up[node];
  return parent ^ ((parent ^ node) & (parent >> 31));
}

/** @hot */
function mergeEnds(
  edges: Int32Array,
  from: Int32Array,
  to: Int32Array,
  up: Int32Array,
  merges: Merges,
  made: int,
): int {
  let count = made;
  for (let i = 0; i < edges.length && count < merges.edge.length; i++) {
    const a = findRoot(up, from[i]);
    const b = findRoot(up, to[i]);
    if (a === b) continue;
    const larger = a ^ ((a ^ b) & ((up[b] - up[a]) >> 31));
    const smaller = a ^ b ^ larger;
    merges.edge[count] = edges[i];
    merges.smaller[count] = smaller;
    merges.larger[count] = larger;
    merges.largerSize[count] = -up[larger];
    attachRoot(up, smaller, larger);
    count++;
  }
  return count;
}
